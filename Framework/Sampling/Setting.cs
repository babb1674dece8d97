using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>A target and a rule that suit each other, and so what a point weighs. All threads share one.</summary>
internal record Setting(Named<ITarget> Target, Named<IAcceptanceRule> Rule)
{
    public const long DefaultMaxRounds = 100_000_000;

    public ParameterSpace Space { get; } = new(Target.Plugin);

    public int Dimension => Space.Dimension;

    public Weight Weight { get; init; } = Rule.Plugin is IBernoulliFactory ? Weight.Bound : Weights.Of(Target.Plugin);

    public long MaxRounds { get; init; } = DefaultMaxRounds;

    /// <summary>The samples of each estimate; null to let warm-up choose.</summary>
    public int? Samples { get; init; }

    /// <summary>Makes a chain's own view of the surrogate, if there is one.</summary>
    public Func<Screen>? NewScreen { get; init; }

    /// <summary>Whether evaluations are tallied as a factory's rounds and flips are.</summary>
    public bool CountsEvaluations
    {
        get => Weight != Weight.Bound && (field || Weight == Weight.Estimate || NewScreen is not null);
        init;
    }

    /// <summary>Whether a chain holds the gradient at its point. One of blocks leaves it to them.</summary>
    public virtual bool KeepsGradient => false;

    /// <summary>The balancing function that the rule accepts with, if it has one.</summary>
    public IAcceptanceFunction? Balance =>
        Rule.Plugin is IBernoulliFactory factory ? factory.Realizes : (IAcceptanceFunction)Rule.Plugin;

    public TargetView NewView() => new(Target, Space, Weight) { Samples = Samples ?? 1 };
}
