namespace Poise.Plugins.Acceptance.Factories;

/// <summary>
/// After Vats, Gonçalves, Łatuszyński and Roberts. The two portkeys differ only in their coins, which the framework
/// swaps.
/// </summary>
internal abstract class PortkeyFactory(bool isFlipped) : IBernoulliFactory
{
    [Option(
        "The chance of playing each round; a step takes at most 1/(1 − beta) rounds on average.",
        Above = 0,
        Below = 1)]
    public double Beta { get; init; } = 0.99;

    public IAcceptanceFunction? Realizes => null;

    public bool Supports(ICoinTarget target) => target.IsReciprocal == isFlipped;

    public bool Accepts(Coins coins) => TwoCoinRounds.Play(coins, Beta);
}

[BernoulliFactory("portkey", Description = "The two-coin algorithm with a chance of rejecting before each round: "
    + "still exact, with bounded cost.")]
internal sealed class Portkey() : PortkeyFactory(isFlipped: false);

[BernoulliFactory("flipped-portkey", Description = "Portkey for a target whose bound and coin give 1/π.")]
internal sealed class FlippedPortkey() : PortkeyFactory(isFlipped: true);
