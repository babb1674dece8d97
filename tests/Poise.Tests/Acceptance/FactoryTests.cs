using Poise.Checks;

namespace Poise.Tests.Acceptance;

/// <summary>Factories on coins of known probability, against the formulas for their acceptance and their rounds.</summary>
public sealed class FactoryTests
{
    private const int Trials = 20_000;

    private static readonly (double LogCx, double LogCy, double Px, double Py)[] Grid =
    [
        .. from bounds in ((double, double)[])[(0, 0), (0.5, -0.3), (-1, 1), (700, 699), (-700, -699.5), (700, -700), (-700, 700)]
           from coins in ((double, double)[])[(0.9, 0.5), (0.45, 1)]
           select (bounds.Item1, bounds.Item2, coins.Item1, coins.Item2),
    ];

    [Theory]
    [InlineData("two-coin", 1)]
    [InlineData("{'type':'die-coin','r':1}", 1)]
    [InlineData("{'type':'die-coin','r':2}", 2)]
    [InlineData("{'type':'die-coin','r':3}", 3)]
    [InlineData("{'type':'die-coin','r':5}", 5)]
    public void Die_coin_matches_its_formulas(string plugin, int r) => Verify(plugin, (cx, cy, px, py) =>
    {
        double Sum(double x, double y, int from) => Enumerable.Range(from, r + 1 - from).Sum(k => Math.Pow(y, k) * Math.Pow(x, r - k));
        return (Sum(cx * px, cy * py, 1) / Sum(cx * px, cy * py, 0), Sum(cx, cy, 0) / Sum(cx * px, cy * py, 0));
    });

    [Theory]
    [InlineData("portkey")]
    [InlineData("flipped-portkey")]
    public void Portkey_matches_its_formulas(string name) => Verify($"{{'type':'{name}','beta':0.8}}", (cx, cy, px, py) =>
        (cy * py / ((cx * px) + (cy * py) + ((cx + cy) * 0.2 / 0.8)), 1 / (0.2 + (0.8 * ((cx * px) + (cy * py)) / (cx + cy)))));

    private static void Verify(string plugin, Func<double, double, double, double, (double Probability, double Rounds)> formula)
    {
        var factory = Lab.Plugin<IBernoulliFactory>(plugin);
        var random = new RandomSource(1);
        foreach (var (logCx, logCy, px, py) in Grid)
        {
            var coins = new Coins(new KnownCoins(logCy - logCx, px, py), random);
            double accepted = 0, rounds = 0;
            for (var trial = 0; trial < Trials; trial++)
            {
                coins.Begin(logCy - logCx, default);
                accepted += factory.Accepts(coins) ? 1 : 0;
                rounds += coins.Rounds;
            }

            var largest = Math.Max(logCx, logCy);
            var expected = formula(Math.Exp(logCx - largest), Math.Exp(logCy - largest), px, py);
            Expect.Near(expected.Probability, accepted / Trials, Math.Sqrt(expected.Probability * (1 - expected.Probability) / Trials), "acceptance");
            Expect.Near(expected.Rounds, rounds / Trials, Math.Sqrt(expected.Rounds * (expected.Rounds - 1) / Trials), "rounds");
        }
    }
}
