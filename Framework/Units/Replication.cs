using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Units;

/// <summary>
/// One replication of a sweep: a chain at each scale, all from one start and on the same random numbers.
/// </summary>
internal sealed class Replication
{
    private const int FirstEstimateStream = 4;

    private readonly AdaptiveChain? _warmup;
    private readonly Chains _chains;
    private readonly Kernel _kernel;
    private readonly SweepObserver _observer;
    private bool _hasBegun;

    /// <param name="design">What to measure.</param>
    /// <param name="preconditioner">The proposal's fixed covariance.</param>
    /// <param name="start">Where the chains start when there is no warm-up.</param>
    /// <param name="warmup">A chain at whose end they start instead.</param>
    /// <param name="stream">The replication's stream.</param>
    public Replication(
        SweepDesign design,
        Preconditioner preconditioner,
        ReadOnlySpan<double> start,
        AdaptiveChain? warmup,
        Xoshiro stream)
    {
        _warmup = warmup;
        _chains = new Chains(design.Sampler, design.Scales.Count, preconditioner);
        for (var lane = 0; lane < _chains.Lanes; lane++)
        {
            _chains.StepSizes[lane] = design.Sampler.Scaling.StepSize(design.Scales[lane], design.Sampler.Dimension);
        }

        _chains.Target.Noise = stream.Child(FirstEstimateStream);
        _kernel = design.Sampler.NewKernel(_chains, stream);
        _observer = new SweepObserver(design, _chains);
        if (warmup is null)
        {
            Begin(start);
        }
    }

    /// <summary>The steps taken, warm-up included.</summary>
    public long Step => (_warmup?.State.Step ?? 0) + _chains.Step;

    public void RunUntil(long step, CancellationToken cancellation)
    {
        var warmupSteps = _warmup?.Adaptation.Steps ?? 0;
        _warmup?.WarmUpUntil(step, cancellation);
        if (!_hasBegun && step > warmupSteps)
        {
            _kernel.Adopt(_warmup!.Kernel);
            Begin(_warmup.State.Points[0]);
        }

        _kernel.RunUntil(step - warmupSteps, _observer, cancellation);
    }

    public ReplicationRecord Record() =>
        new() { Lanes = [.. Enumerable.Range(0, _chains.Lanes).Select(_observer.Record)] };

    public void Sync(Archive archive)
    {
        archive.Sync(ref _hasBegun);
        _warmup?.Sync(archive);
        _kernel.Sync(archive);
        _observer.Sync(archive);
    }

    private void Begin(ReadOnlySpan<double> start)
    {
        _chains.Place(start);
        _observer.Begin();
        _hasBegun = true;
    }
}
