using Poise.Persistence;
using Poise.Tuning;
using Poise.Tuning.Records;

namespace Poise.Methods.Tempering;

/// <summary>
/// Respaces the ladders after ever longer rounds. Each rung warms up by itself; the report is the target's.
/// </summary>
internal sealed class LadderTuner(TemperingKernel kernel, long steps) : IAdaptation
{
    // The last round ends early enough for the rungs to tune themselves to their final temperatures.
    private const double LastEnd = 0.45, Growth = 1.6;
    private const int Rounds = 8, ShortestRun = 24;

    private readonly HashSet<long> _roundEnds =
    [
        .. Enumerable.Range(0, Rounds).Select(round => (long)(steps * LastEnd / Math.Pow(Growth, round)))
            .Where(end => end >= ShortestRun),
    ];

    public long Steps => steps;

    public double Scale => Cold.Scale;

    public double? TargetRate => Cold.TargetRate;

    public IReadOnlyList<TuningPoint> Trace => Cold.Trace;

    private IAdaptation Cold => kernel.Cold.Chain.Adaptation;

    public void OnStep()
    {
        if (_roundEnds.Contains(kernel.Chains.Step))
        {
            kernel.Respace();
        }
    }

    public void Report(MethodRecord record)
    {
        Cold.Report(record);
        record.Ladders.AddRange(kernel.Ladders.Select(ladder => ladder.Report()));
    }

    public void Sync(Archive archive)
    {
    }
}
