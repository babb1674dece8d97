using Poise.Sampling;

namespace Poise.Hosting.Kinds.Common;

/// <summary>Warnings about what went wrong in single steps.</summary>
internal static class FaultWarnings
{
    public static void AddInvalid(Tally total, IReadOnlyList<string> names, Remarks remarks)
    {
        if (total.Invalid > 0)
        {
            remarks.Warn(
                $"Rejected {Wording.Count(total.Invalid, "proposal")} whose density or correction was NaN or +∞, "
                + $"the first at {Wording.Point(names, total.FirstInvalid)}. "
                + "If the density is zero there, return −∞ or declare bounds; if not, that region is missing from the results.");
        }
    }

    public static void AddDivergences(Tally total, double steps, Remarks remarks)
    {
        if (total.Divergences > 0)
        {
            remarks.Warn(
                $"{Wording.Count(total.Divergences)} of {Wording.Count(steps)} trajectories diverged after warm-up. "
                + "The chains may be missing a region of high curvature: "
                + "take smaller steps with a higher \"targetRate\", or reparameterise the model.");
        }
    }
}
