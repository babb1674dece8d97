using Poise.Modeling;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

internal sealed class NegativeBinomial : Poisson
{
    public override string Title => "Negative binomial regression with a log link";

    public override IReadOnlyList<string> Parameters => [Shape];

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.NegativeBinomialLog(predictors, parameters[0]);

    public override IRowModel Rows(Design design, NormalPrior prior)
    {
        var poisson = new NewtonMode(design, prior, new PoissonRows()).Find();
        return NegativeBinomialRows.Around(design, design.Predict(poisson.Coefficients));
    }
}
