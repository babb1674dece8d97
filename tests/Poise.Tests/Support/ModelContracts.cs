using Poise.Modeling;

namespace Poise.Tests.Support;

/// <summary>The members that a model has only through the sampler's contracts.</summary>
internal static class ModelContracts
{
    extension(Model model)
    {
        public IReadOnlyList<string> ConstrainedNames => ((IConstrainedTarget)model).ConstrainedNames;

        public IReadOnlyList<string> DerivedNames => ((IDerivingTarget)model).DerivedNames;

        public IReadOnlyList<string> Priors => ((IDescribedTarget)model).Priors;

        public bool HasProperPrior => ((ISplitTarget)model).HasProperPrior;

        public void Constrain(ReadOnlySpan<double> point, Span<double> values) =>
            ((IConstrainedTarget)model).Constrain(point, values);

        public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) =>
            ((IConstrainedTarget)model).Unconstrain(values, point);

        public void Derive(ReadOnlySpan<double> point, Span<double> derived) =>
            ((IDerivingTarget)model).Derive(point, derived);

        public double LogPrior(ReadOnlySpan<double> point, Span<double> gradient) =>
            ((ISplitTarget)model).LogPrior(point, gradient);

        public void DrawPrior(RandomSource random, Span<double> point) =>
            ((ISplitTarget)model).DrawPrior(random, point);

        public IPredictor Predictor(IDataSource? data = null) => ((IPredictiveTarget)model).Predictor(data);

        public bool IsGroupEffect(string variable) => ((IDescribedTarget)model).IsGroupEffect(variable);

        public string? NonFiniteTerm(ReadOnlySpan<double> point) => ((IDescribedTarget)model).NonFiniteTerm(point);
    }
}
