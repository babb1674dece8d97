using Poise.Plugins.Regression.Families;

namespace Poise.Plugins.Regression.Presets;

[Target(
    "poisson-regression",
    Description = "A count whose log mean is linear in the predictors. Give an exposure as offset(log(exposure)).")]
internal sealed class PoissonRegression : PresetRegression
{
    protected override Family ChooseFamily() => new PoissonFamily();
}
