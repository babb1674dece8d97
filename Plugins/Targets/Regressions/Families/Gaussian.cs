using Poise.Modeling;
using Poise.Plugins.Targets.Formulas;
using Poise.Plugins.Targets.Regressions.Fitting;

namespace Poise.Plugins.Targets.Regressions.Families;

internal sealed class Gaussian : Family
{
    public override string Title => "Linear regression";

    public override IReadOnlyList<string> Parameters => [Sigma];

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.Normal(predictors, parameters[0]);

    public override IRowModel Rows(Design design, NormalPrior prior) => new NormalRows();

    protected override Outcome Read(ModelFrame frame) =>
        Responses.Numbers(frame, double.IsFinite, "It must be a number. For two labels, use the family \"binomial\".");
}
