using Poise.Scaling;

namespace Poise.Hosting.Kinds.Common;

/// <summary>Carries the analyzer's results from a standard Gaussian to another product target.</summary>
internal static class ProductTheory
{
    /// <summary>The target's component, after warning of each assumption of the theorem that it breaks.</summary>
    public static Component Of(PluginChoice target, PlanChecks checks)
    {
        var single = checks.InDimension(target, 1);
        return checks.Ask(target, () =>
        {
            var component = new Component(single);
            foreach (var broken in component.BrokenAssumptions())
            {
                checks.Remarks.Warn($"\"{target.Name}\" breaks the scaling theorem's assumptions: {broken}. "
                    + "The limit may not describe its chains.");
            }

            return component.Information > 0 && double.IsFinite(component.Information)
                ? component
                : throw new InputException(
                    "",
                    $"I = E[(f′/f)²] is {Wording.Number(component.Information)} for this component, "
                    + "so it has no optimal scale. Use a smooth, positive density.");
        });
    }

    public static ScalingPoint Rescale(ScalingPoint point, double information) =>
        new(point.Scale / Math.Sqrt(information), point.AcceptanceRate, point.Speed / information);
}
