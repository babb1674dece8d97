using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Units;

/// <summary>One replication of a sweep: a chain at each scale, all from one start and on the same random numbers.</summary>
internal sealed class Replication : IUnit<ReplicationRecord>
{
    private readonly AdaptiveChain? _warmup;
    private readonly Chains _chains;
    private readonly Transition _transition;
    private readonly SweepObserver _observer;
    private bool _hasBegun;

    /// <summary>Starts from a draw of the target.</summary>
    public Replication(SweepDesign design, ReadOnlySpan<double> start, Xoshiro stream)
        : this(design, warmup: null, stream) => Begin(start);

    /// <summary>Starts where <paramref name="warmup"/> ends.</summary>
    public Replication(SweepDesign design, AdaptiveChain? warmup, Xoshiro stream)
    {
        _warmup = warmup;
        _chains = new Chains(design.Model, design.Scales.Count, design.Preconditioner);
        for (var lane = 0; lane < _chains.Lanes; lane++)
        {
            _chains.StepSizes[lane] = design.Model.Scaling.StepSize(design.Scales[lane], design.Model.Dimension);
        }

        _transition = new Transition(design.Model, _chains, stream);
        _observer = new SweepObserver(design, _chains);
    }

    public long Step => (_warmup?.State.Step ?? 0) + _chains.Step;

    public void RunUntil(long step, CancellationToken cancellation)
    {
        var warmupSteps = _warmup?.WarmupSteps ?? 0;
        _warmup?.WarmUpUntil(step, cancellation);
        if (!_hasBegun && step > warmupSteps)
        {
            Begin(_warmup!.State.Points[0]);
        }

        _transition.RunUntil(step - warmupSteps, _observer, cancellation);
    }

    public ReplicationRecord Record() => new() { Lanes = [.. Enumerable.Range(0, _chains.Lanes).Select(_observer.Record)] };

    public void Sync(Archive archive)
    {
        archive.Sync(ref _hasBegun);
        _warmup?.Sync(archive);
        _chains.Sync(archive);
        _observer.Sync(archive);
    }

    private void Begin(ReadOnlySpan<double> start)
    {
        _chains.Place(start);
        _observer.Begin();
        _hasBegun = true;
    }
}
