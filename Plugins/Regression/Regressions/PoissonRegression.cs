using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Kernels;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

[Target(
    "poisson-regression",
    Description = "A count whose log mean is linear in the predictors. Give an exposure as offset(log(exposure)).")]
internal sealed class PoissonRegression() : GeneralizedRegression<PoissonFamily>(new PoissonRows())
{
    public override string RatioName => "rate ratio";

    protected override string Title => "Poisson regression";

    protected override int[] InformativeRows(ModelFrame frame, Remarks remarks) =>
        Responses.ExposedRows(frame, remarks);

    protected override Outcome ReadResponse(ModelFrame frame) => Responses.Counts(frame);
}
