using Poise.Plugins.Targets.Formulas;
using Poise.Plugins.Targets.Kernels;
using Poise.Plugins.Targets.Regressions.Fitting;

namespace Poise.Plugins.Targets.Regressions;

[Target(
    "poisson-regression",
    Description = "A count whose log mean is linear in the predictors. Give an exposure as offset(log(exposure)).")]
internal sealed class PoissonRegression() : GeneralizedRegression<PoissonFamily>(new PoissonRows())
{
    protected override int[] InformativeRows(ModelFrame frame, Remarks remarks) => Responses.ExposedRows(frame, remarks);

    protected override double[] ReadResponse(ModelFrame frame, Remarks remarks) => Responses.Counts(frame);
}
