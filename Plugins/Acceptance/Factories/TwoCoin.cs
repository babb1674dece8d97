using Poise.Plugins.Acceptance.Functions;

namespace Poise.Plugins.Acceptance.Factories;

[BernoulliFactory("two-coin", Description = "Barker's rule, exactly, from bounds and coins alone.")]
internal sealed class TwoCoin : IBernoulliFactory
{
    public IAcceptanceFunction Realizes { get; } = new Barker();

    public bool Accepts(Coins coins) => TwoCoinRounds.Play(coins, persistence: 1);
}
