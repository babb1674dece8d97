using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling.Trees;

namespace Poise.Sampling;

/// <summary>A kind of step that leaves the target invariant. Its tuning is in <see cref="Chains"/>.</summary>
internal abstract class Kernel(Chains chains)
{
    /// <summary>A trajectory whose energy rises by more than this has diverged.</summary>
    public const double DivergentEnergy = 1000;

    public Chains Chains { get; } = chains;

    /// <summary>What the first lane's last step reports, in the order of <see cref="StatisticNames"/>.</summary>
    public virtual ReadOnlySpan<double> Statistics => [];

    /// <summary>log z of a single lane's last proposal, NaN if it was invalid; of a tree, its worst point's.</summary>
    public abstract double LogRatio { get; }

    /// <summary>What has happened to the first lane.</summary>
    public virtual Tally Tally => Chains.Tallies[0];

    public static Kernel For(Model model, Chains chains, Xoshiro stream) =>
        model.UsesTrees ? new NutsKernel(model, chains, stream) : new Transition(model, chains, stream);

    /// <summary>The columns that a model's kernel adds to each draw.</summary>
    public static IReadOnlyList<string> StatisticNames(Model model) => model.UsesTrees ? NutsKernel.Names : [];

    /// <summary>Steps until the chains have taken that many steps. Cancellation leaves them between two.</summary>
    public abstract void RunUntil(long step, IObserver observer, CancellationToken cancellation);

    public virtual void Sync(Archive archive) => Chains.Sync(archive);
}
