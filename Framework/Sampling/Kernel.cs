using Poise.Persistence;
using Poise.Randomness;

namespace Poise.Sampling;

/// <summary>A kind of step that leaves the target invariant. Its tuning is in <see cref="Chains"/>.</summary>
internal abstract class Kernel(Chains chains)
{
    public Chains Chains { get; } = chains;

    /// <summary>What the first lane's last step reports, in the order of <see cref="StatisticNames"/>.</summary>
    public virtual ReadOnlySpan<double> Statistics => [];

    public static Kernel For(Model model, Chains chains, Xoshiro stream) => new Transition(model, chains, stream);

    /// <summary>The columns that a model's kernel adds to each draw.</summary>
    public static IReadOnlyList<string> StatisticNames(Model model) => [];

    /// <summary>Steps until the chains have taken that many steps. Cancellation leaves them between two.</summary>
    public abstract void RunUntil(long step, IObserver observer, CancellationToken cancellation);

    public virtual void Sync(Archive archive) => Chains.Sync(archive);
}
