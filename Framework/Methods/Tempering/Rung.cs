using Poise.Persistence;
using Poise.Tuning;

namespace Poise.Methods.Tempering;

/// <summary>A chain at one temperature, and the replica that is there now.</summary>
/// <param name="chain">The chain.</param>
/// <param name="target">What it samples; null for the target itself.</param>
internal sealed class Rung(AdaptiveChain chain, TemperedTarget? target)
{
    public AdaptiveChain Chain => chain;

    public TemperedTarget? Target => target;

    public Replica Replica { get; private set; } = new(chain.State.Target.Dimension);

    /// <summary>
    /// Takes the step that follows <paramref name="step"/> steps, unless it did before an interruption.
    /// </summary>
    public void Advance(long step, CancellationToken cancellation)
    {
        if (chain.State.Step == step)
        {
            chain.Advance(cancellation);
            if (!chain.State.Points[0].SequenceEqual(Replica.Point))
            {
                Follow();
            }
        }
    }

    /// <summary>Moves the replica to the chain's point.</summary>
    public void Follow()
    {
        chain.State.Points[0].CopyTo(Replica.Point);
        (Replica.LogTarget, Replica.LogReference) =
            target?.Parts(Replica.Point) ?? (chain.State.LogWeights[0], double.NaN);
    }

    /// <summary>Moves the chain to a replica.</summary>
    public void Receive(Replica replica)
    {
        Replica = replica;
        replica.HasCooled |= target is null;
        chain.Relocate(replica.Point, target?.Mix(replica.LogTarget, replica.LogReference) ?? replica.LogTarget);
    }

    public void Sync(Archive archive)
    {
        target?.Beta = archive.Value(target.Beta);
        chain.Sync(archive);
        Replica.Sync(archive);
    }
}
