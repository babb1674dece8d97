using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

internal sealed class Gaussian : Family
{
    public override string Title => "Linear regression";

    public override IReadOnlyList<string> Parameters => [Sigma];

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.Normal(predictors, parameters[0]);

    public override IRowModel Rows(Design design, NormalPrior prior) => new NormalRows();

    protected override Outcome Read(ModelFrame frame)
    {
        const string Binomial = "use the family \"binomial\".";
        var outcome = Responses.Numbers(frame, double.IsFinite, $"It must be a number. For two labels, {Binomial}");
        return Array.TrueForAll(outcome.Values, value => value is 0 or 1)
            ? outcome with { Note = $"The response is only 0 and 1. For a logistic regression, {Binomial}" }
            : outcome;
    }
}
