using MathNet.Numerics.Statistics;
using Poise.Diagnostics;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>From a fit to its <see cref="LooSummary"/>.</summary>
internal static class CrossValidation
{
    // A likelihood that hardly depends on the parameters has no tail to fit, and needs no reweighting.
    private const double NegligibleReweighting = 1e-9;

    public static LooSummary Of(Observations observations, Draws draws, RunContext context)
    {
        context.Progress.Begin("Cross-validating");
        var count = observations.Units.Count;
        var chosen = DrawSelection.For(draws, count, "leave-one-out", context.Remarks);
        void Evaluate(int draw, Span<double> values) => observations.LogLikelihoods(chosen[draw], values);
        var points = new LeaveOneOut(count, chosen.Count, Evaluate) { Threads = context.Threads }
            .Run(context.Cancellation);

        var highest = LeaveOneOut.HighestReliableK(chosen.Count);
        bool IsReliable(PointwiseLoo point) => double.IsFinite(point.Elpd)
            && (point.ParetoK <= highest || (chosen.Count > 1 && point.Lpd - point.Elpd < NegligibleReweighting));
        var elpds = Array.ConvertAll(points, point => point.Elpd);
        return new()
        {
            Elpd = elpds.Sum(),
            StandardError = StandardErrorOfSum(elpds),
            EffectiveParameters = points.Sum(point => point.Lpd - point.Elpd),
            PointwiseElpd = elpds,
            ParetoK = Array.ConvertAll(points, point => point.ParetoK),
            Unreliable = [.. Enumerable.Range(0, points.Length).Where(i => !IsReliable(points[i]))],
            HighestReliableK = highest,
        };
    }

    public static double StandardErrorOfSum(double[] terms) =>
        Math.Sqrt(terms.Length * ArrayStatistics.Variance(terms));

    /// <summary>What to say of the observations with a high k, if there are any.</summary>
    public static string? Doubt(LooSummary loo, Observations observations) => loo.Unreliable.Count == 0
        ? null
        : $"Pareto k is above {Wording.Fixed(loo.HighestReliableK, 2)} for {Wording.Count(loo.Unreliable.Count)} of "
            + $"{Wording.Count(observations.Units.Count, "observation")} "
            + $"({Wording.List(loo.Unreliable.Select(observations.Units.NameOf))}). "
            + "The fit depends much on each of them, so its leave-one-out figure may be too high.";
}
