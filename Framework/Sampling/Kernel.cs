using Poise.Persistence;

namespace Poise.Sampling;

/// <summary>A kind of step that leaves the target invariant. Its tuning is in <see cref="Chains"/>.</summary>
internal abstract class Kernel(Chains chains)
{
    /// <summary>A trajectory whose energy rises by more than this has diverged.</summary>
    public const double DivergentEnergy = 1000;

    public Chains Chains { get; } = chains;

    /// <summary>What the first lane's last step reports.</summary>
    public virtual ReadOnlySpan<double> Statistics => [];

    /// <summary>log z of a single lane's last proposal, NaN if it was invalid; of a path, its worst point's.</summary>
    public abstract double LogRatio { get; }

    /// <summary>What has happened to the first lane.</summary>
    public virtual Tally Tally => Chains.Tallies[0];

    /// <summary>Whether it learns anything in warm-up beyond its tuning.</summary>
    public virtual bool HasState => false;

    /// <summary>Gives every lane what a kernel of the same sampler has learned.</summary>
    public virtual void Adopt(Kernel other)
    {
    }

    /// <summary>Steps until the chains have taken that many steps. Cancellation leaves them between two.</summary>
    public abstract void RunUntil(long step, IObserver observer, CancellationToken cancellation);

    public virtual void Sync(Archive archive) => Chains.Sync(archive);
}
