using Poise.Spaces;
using static Poise.Wording;

namespace Poise.Diagnostics;

/// <summary>
/// Finds the parameters whose draws double precision cannot hold: lost at a bound, or on a coarse grid.
/// </summary>
internal static class RoundingWarnings
{
    private const double LargestLoss = 0.002, StepsPerDeviation = 10;

    // A parameter that never moves has no spread to compare with. Its grid is to blame if this coarse, relatively.
    private const double CoarsestWhenStuck = 1e-9;

    // Beside such a bound a value near 1 keeps four digits of its free coordinate, too few to find the bulk by.
    private const double FarBound = 1e12;

    // In log distance: a window is a tenth of the draws' range, and at least a factor of about a thousand.
    private const double WindowShare = 0.1, NarrowestWindow = 7, SlowestGrowth = 1.1;

    /// <param name="draws">The draws.</param>
    /// <param name="summaries">Their variables' summaries.</param>
    /// <param name="sampled">The sampled variables, by index, each with its bounds.</param>
    /// <param name="remarks">Receives the warnings.</param>
    public static void Add(
        Draws draws,
        IReadOnlyList<VariableSummary> summaries,
        IEnumerable<(int Index, Bounds Bounds)> sampled,
        Remarks remarks)
    {
        List<string> piled = [], coarse = [], narrow = [], lost = [];
        var values = new double[draws.Chains * draws.Length];
        foreach (var (index, bounds) in sampled)
        {
            var summary = summaries[index];
            if (bounds.HasAny)
            {
                draws.CopyVariable(index, values);
                piled.AddRange(
                    from side in new (string Name, double At)[] { ("lower", bounds.Lower), ("upper", bounds.Upper) }
                    where double.IsFinite(side.At) && LostShare(values, side.At) > LargestLoss
                    select $"the {side.Name} bound {Number(side.At)} of {summary.Variable}");
            }

            var (step, ownStep) = (bounds.Resolution(summary.Median), Bounds.Spacing(summary.Median));
            var range = $"bounds {Number(bounds.Lower)} and {Number(bounds.Upper)}";
            if (IsCoarse(ownStep, summary))
            {
                narrow.Add($"{summary.Variable} (steps of {Number(ownStep, 2)} near {Number(summary.Median)})");
            }
            else if (IsCoarse(step, summary))
            {
                coarse.Add($"{summary.Variable} (steps of {Number(step, 2)} with {range})");
            }
            else if (summary.Rhat > Agreement.LargestRhatByChance && (IsFar(bounds.Lower) || IsFar(bounds.Upper)))
            {
                lost.Add($"{summary.Variable} ({range})");
            }
        }

        void Doubt(List<string> findings, Func<string, string> message)
        {
            if (findings.Count > 0)
            {
                remarks.Doubt(message(List(findings)));
            }
        }

        Doubt(piled, places => $"Draws pile up within rounding of {places}. The mass that lies nearer still is lost, "
            + "so the estimates are biased. Sample the logarithm or the logit instead, with its density written on "
            + "that scale; a model script does so by itself.");
        const string Remove = "Remove a bound that only stands for \"none\", or move it near the draws.";
        Doubt(coarse, names => $"Far bounds leave only a coarse grid of values for {names}. {Remove}");
        Doubt(lost, names => $"Far bounds may be why the chains disagree on {names}. {Remove}");
        Doubt(narrow, names => $"Double precision leaves only a coarse grid of values for {names}. "
            + "Sample the difference from a nearby constant instead.");
    }

    private static bool IsFar(double bound) => double.IsFinite(bound) && Math.Abs(bound) >= FarBound;

    private static bool IsCoarse(double step, VariableSummary summary) => summary.StandardDeviation == 0
        ? step > CoarsestWhenStuck * Math.Max(1, Math.Abs(summary.Median))
        : step > summary.StandardDeviation / StepsPerDeviation;

    // Under a power law, equal windows of log distance hold masses in a fixed ratio. The counts in the two windows
    // next to the last double give that ratio, and the geometric series beyond them is what was lost.
    private static double LostShare(double[] values, double bound)
    {
        double nearest = double.PositiveInfinity, farthest = 0;
        foreach (var value in values)
        {
            var distance = Math.Abs(value - bound);
            (nearest, farthest) = (Math.Min(nearest, distance), Math.Max(farthest, distance));
        }

        var last = Math.Log(Bounds.Spacing(bound));
        var window = Math.Max(NarrowestWindow, WindowShare * (Math.Log(farthest) - last));
        double inner = Math.Exp(last + window), outer = Math.Exp(last + (2 * window));
        if (!(nearest < inner && double.IsFinite(farthest)))
        {
            return 0;
        }

        double first = values.Count(value => Math.Abs(value - bound) < inner);
        var second = values.Count(value => Math.Abs(value - bound) < outer) - first;
        return first / (Math.Max(SlowestGrowth, second / first) - 1) / values.Length;
    }
}
