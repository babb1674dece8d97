using Poise.Checks;
using Poise.Hosting.Running;
using Poise.Sampling;
using Poise.Spaces;

namespace Poise.Hosting.Kinds.Common;

/// <summary>Asks, after chains have run side by side, whether their target can bear that.</summary>
internal static class RaceWatch
{
    public const string Warning = "The target is not safe on several threads, so the results are wrong: "
        + $"{RaceProbe.Finding} Until it is mended, start again with --threads 1.";

    // The probe makes this share of the run's calls, or takes this share of its time: whichever is reached first.
    private const double ShareOfSteps = 0.02, ShareOfTime = 0.1;
    private const long FewestOverlaps = 1000;

    /// <param name="setting">What they sampled.</param>
    /// <param name="points">A free point for each unit that has just run.</param>
    /// <param name="steps">The steps that they took in all.</param>
    /// <param name="took">How long they ran.</param>
    /// <param name="context">The run.</param>
    public static bool Finds(
        Setting setting, IReadOnlyList<double[]> points, double steps, TimeSpan took, RunContext context)
    {
        var threads = Math.Min(context.Threads, points.Count);
        if (threads < 2)
        {
            return false;
        }

        var overlaps = Math.Max(FewestOverlaps, (long)(ShareOfSteps * steps));
        var time = ShareOfTime * took < RaceProbe.Longest ? ShareOfTime * took : RaceProbe.Longest;
        try
        {
            var probe = new RaceProbe(points, setting.NewView, setting.KeepsGradient, setting.Weight == Weight.Bound);
            return probe.Differs(threads, overlaps, time) && !probe.IsNoisy();
        }
        catch (RunException)
        {
            // It fails on one thread as well, which is for the run itself to report.
            return false;
        }
    }
}
