using Poise.Methods.Tempering;
using Poise.Spaces;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>
/// Notices stored draws of a model that this release reads otherwise, as where an earlier one mistook a name. The files
/// are the same then, so only the stored log densities show it.
/// </summary>
internal static class Rereading
{
    private const double Tolerance = 1e-3, Rounding = 1e-9;

    /// <summary>What to say, if the difference between two stored draws' log densities is no longer the same.</summary>
    public static string? Doubt(SamplePlan plan, IEnumerable<Running.Job> chains)
    {
        if (plan is not { Chain: not TemperedPlan, Setting.Target.Plugin: IPredictiveTarget }
            || plan.Setting.Weight != Weight.Density
            || chains.OfType<ChainJob>().FirstOrDefault() is not { Witnesses: [var first, var second] } chain
            || chain.Record.Survey is not { Coordinates: [], NoiseVariance: 0 })
        {
            return null;
        }

        var (view, space) = (plan.Setting.NewView(), plan.Setting.Space);
        double Shift((double LogDensity, double[] Values) draw) =>
            view.LogWeight(space.FreeOfReported(draw.Values.AsSpan()[..space.ReportedNames.Count])) - draw.LogDensity;
        var change = Math.Abs(Shift(first) - Shift(second));
        return double.IsFinite(change) && change > Tolerance + (Rounding * Math.Abs(first.LogDensity))
            ? "The stored draws are of another posterior than this model now gives, most likely because the release "
                + "that made them misread its formula, script or data. Fit it again."
            : null;
    }
}
