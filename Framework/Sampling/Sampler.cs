using Poise.Numerics;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>A setting, and what moves a chain in it.</summary>
internal sealed record Sampler : Setting
{
    public Sampler(Setting setting, Mover mover)
        : base(setting) => Mover = mover;

    public Mover Mover { get; }

    public ScalingLaw Scaling => Mover.Scaling;

    public override bool KeepsGradient => Mover.NeedsGradient;

    /// <summary>The mover, where that is a proposal.</summary>
    public Named<IProposal> Proposal => new(Mover.Name, (IProposal)Mover.Plugin);

    /// <inheritdoc cref="Kernel.HasState"/>
    public bool HasState => Mover.Plugin is IKernel
        && NewKernel(new(this, lanes: 1, Preconditioner.Identity(Dimension)), default).HasState;

    public Kernel NewKernel(Chains chains, Xoshiro stream) =>
        Mover.Plugin is IKernel ? new PluginKernel(this, chains, stream) : new Transition(this, chains, stream);
}
