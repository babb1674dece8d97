namespace Poise.Sampling;

/// <summary>The three plugins of a sampler, already checked against each other. All threads share one.</summary>
internal sealed record Model(Named<ITarget> Target, Named<IProposal> Proposal, Named<IAcceptanceRule> Rule)
{
    public const long DefaultMaxRounds = 100_000_000;

    public ParameterSpace Space { get; } = new(Target.Plugin);

    public long MaxRounds { get; init; } = DefaultMaxRounds;

    public int Dimension => Space.Dimension;

    public ScalingLaw Scaling { get; } = Proposal.Plugin.Scaling;

    /// <summary>Whether a point's weight is its bound, and not its density.</summary>
    public bool UsesCoins { get; init; } = Rule.Plugin is IBernoulliFactory;

    /// <summary>
    /// Whether a point's weight is an estimate, which a chain must keep for as long as it stays there.
    /// </summary>
    public bool UsesEstimates => !UsesCoins && Target.Plugin is not IDensityTarget;

    /// <summary>The samples of each estimate; null to let warm-up choose.</summary>
    public int? Samples { get; init; }

    /// <summary>Makes a chain's own view of the surrogate, if there is one.</summary>
    public Func<Screen>? NewScreen { get; init; }

    /// <summary>Whether evaluations are tallied as a factory's rounds and flips are.</summary>
    public bool CountsEvaluations { get => !UsesCoins && (field || UsesEstimates || NewScreen is not null); init; }

    public bool UsesGradients => Proposal.Plugin is IGradientProposal;

    public bool UsesTrees => Proposal.Plugin is ITreeProposal;

    /// <summary>The balancing function that the rule accepts with, if it has one.</summary>
    public IAcceptanceFunction? Balance =>
        Rule.Plugin is IBernoulliFactory factory ? factory.Realizes : (IAcceptanceFunction)Rule.Plugin;

    public TargetView NewView() => new(Target, Space, UsesCoins) { Samples = Samples ?? 1 };
}
