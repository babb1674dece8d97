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
                + "If the density is zero there, return −∞ or declare bounds; if not, "
                + "that region is missing from the results.");
        }
    }
}
