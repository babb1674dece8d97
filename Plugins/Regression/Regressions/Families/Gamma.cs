using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

internal sealed class Gamma : Family
{
    public override string Title => "Gamma regression with a log link";

    public override string RatioName => "ratio of means";

    public override IReadOnlyList<string> Parameters => [Shape];

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.Gamma(parameters[0], Language.Exp(Language.Log(parameters[0]) - predictors));

    public override IRowModel Rows(Design design, NormalPrior prior) => new GammaRows();

    protected override Outcome Read(ModelFrame frame) =>
        Responses.Numbers(frame, value => value > 0, "The family \"gamma\" needs a response above 0.");
}
