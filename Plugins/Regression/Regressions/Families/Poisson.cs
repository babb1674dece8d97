using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

internal class Poisson : Family
{
    public override string Title => "Poisson regression with a log link";

    public override string RatioName => "rate ratio";

    public override bool IsDiscrete => true;

    public override int[] InformativeRows(ModelFrame frame, Remarks remarks) => Responses.ExposedRows(frame, remarks);

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.PoissonLog(predictors);

    public override IRowModel Rows(Design design, NormalPrior prior) => new PoissonRows();

    protected override Outcome Read(ModelFrame frame) => Responses.Counts(frame);
}
