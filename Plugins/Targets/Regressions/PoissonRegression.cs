using Poise.Plugins.Targets.Formulas;
using Poise.Plugins.Targets.Kernels;

namespace Poise.Plugins.Targets.Regressions;

[Target("poisson-regression", Description = "A count whose log mean is linear in the predictors. Give an exposure as offset(log(exposure)).")]
internal sealed class PoissonRegression : GeneralizedRegression<PoissonFamily>
{
    protected override double[] ReadResponse(ModelFrame frame, Series response, Remarks remarks)
    {
        frame.Require(
            response,
            value => value >= 0 && double.IsInteger(value),
            "A count is a whole number, 0 or more: correct it, or for a rate use the count with an offset().");
        return Values(frame, response);
    }
}
