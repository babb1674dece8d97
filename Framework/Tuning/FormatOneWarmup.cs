using Poise.Persistence;
using Poise.Sampling;
using Poise.Tuning.Records;

namespace Poise.Tuning;

/// <summary>
/// A warm-up that was finished and stored in format 1. Its outcome is in the chain's own state; of the rest only the
/// scale and the trace are still wanted.
/// </summary>
internal sealed class FormatOneWarmup(long steps) : IAdaptation
{
    private double _scale;
    private TuningPoint[] _trace = [];

    public long Steps => steps;

    public double Scale => _scale;

    public double? TargetRate => null;

    public IReadOnlyList<TuningPoint> Trace => _trace;

    public static FormatOneWarmup Read(Archive archive, TuningPlan plan, Sampler sampler)
    {
        // In words of 8 bytes: the tuners of the scale and the path, then a covariance window.
        const int RateTuner = 1, JumpSearch = 12, Schedule = 9;
        long dimension = sampler.Dimension;
        var words = (plan.TunesScale ? (plan.TargetRate is null ? JumpSearch : RateTuner) : 0)
            + (sampler.Mover.Plugin is ITrajectoryProposal { PathLength: null } ? JumpSearch : 0);
        archive.Skip(words * sizeof(long));
        if (plan.Covariance != CovarianceTuning.Fixed)
        {
            var products = plan.Covariance == CovarianceTuning.Dense ? dimension * (dimension + 1) / 2 : dimension;
            archive.Skip(((dimension + (2 * (dimension + products + 1)) + 2) * sizeof(long)) + sizeof(int));
        }

        var logScale = archive.Value(0.0);
        archive.Skip(Schedule * sizeof(long));
        var scale = plan.TunesScale ? Math.Exp(logScale) : plan.Scale;
        return new(plan.Steps) { _scale = scale, _trace = archive.Array<TuningPoint>([]) };
    }

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to) => OnStep();

    public void OnStep() => throw new InvalidOperationException("A warm-up in format 1 is redone, never continued.");

    public void Sync(Archive archive)
    {
        archive.Sync(ref _scale);
        _trace = archive.Array(_trace);
    }
}
