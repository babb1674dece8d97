namespace Poise.Sampling;

/// <summary>The three plugins of a sampler, already checked against each other. All threads share one.</summary>
internal sealed record Model(Named<ITarget> Target, Named<IProposal> Proposal, Named<IAcceptanceRule> Rule)
{
    public const long DefaultMaxRounds = 100_000_000;

    public ParameterSpace Space { get; } = new(Target.Plugin);

    public long MaxRounds { get; init; } = DefaultMaxRounds;

    public int Dimension => Space.Dimension;

    public ScalingLaw Scaling { get; } = Proposal.Plugin.Scaling;

    public bool UsesCoins => Rule.Plugin is IBernoulliFactory;

    public bool UsesGradients => Proposal.Plugin is IGradientProposal;

    public bool UsesTrees => Proposal.Plugin is ITreeProposal;

    /// <summary>The balancing function that the rule accepts with, if it has one.</summary>
    public IAcceptanceFunction? Balance => Rule.Plugin is IBernoulliFactory factory ? factory.Realizes : (IAcceptanceFunction)Rule.Plugin;

    public TargetView NewView() => new(Target, Space, UsesCoins);
}
