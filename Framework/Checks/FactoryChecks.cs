namespace Poise.Checks;

/// <summary>Whether a factory accepts as often as it should, on coins whose probabilities are known.</summary>
internal sealed class FactoryChecks(IBernoulliFactory factory)
{
    private const int Trials = 20_000;

    public Check[] All() => factory.Realizes is { } function
        ? [
            .. new AcceptanceChecks(function).All(),
            new("realised probability", () => FirstFailure(move => CompareWith(function, move))),
        ]
        : [new("detailed balance", () => FirstFailure(CompareWithReverse))];

    private static string? FirstFailure(Func<KnownCoins, string?> test) =>
        (from logBoundRatio in (double[])[0, -0.5, 2, -700, 700]
         from current in (double[])[0.9, 0.6]
         from proposed in (double[])[1, 0.7]
         select new KnownCoins(logBoundRatio, current, proposed))
        .Concat([new(0, 0.6, 1) { Factors = 2 }, new(-0.5, 0.9, 0.7) { Factors = 5 }, new(2, 0.9, 0.4) { Factors = 3 }])
        .Select(test).FirstOrDefault(failure => failure is not null);

    private static double Variance(double frequency) => ((frequency * (1 - frequency)) + (1.0 / Trials)) / Trials;

    private string? CompareWith(IAcceptanceFunction function, KnownCoins move)
    {
        double frequency = Frequency(move), expected = function.Probability(move.LogRatio);
        return Math.Abs(frequency - expected) <= Check.Tolerance * Math.Sqrt(Variance(expected))
            ? null
            : $"with {move} it accepts {Wording.Fixed(frequency, 4)} of moves, "
                + $"but the function it claims to realise gives {Wording.Fixed(expected, 4)}.";
    }

    private string? CompareWithReverse(KnownCoins move)
    {
        var reverse = new KnownCoins(-move.LogBoundRatio, move.Proposed, move.Current) { Factors = move.Factors };
        var (downhill, uphill) = move.LogRatio < 0 ? (move, reverse) : (reverse, move);
        double down = Frequency(downhill), up = Frequency(uphill), ratio = Math.Exp(downhill.LogRatio);
        var error = Math.Sqrt(Variance(down)) + (ratio * Math.Sqrt(Variance(up)));
        return Math.Abs(down - (ratio * up)) <= Check.Tolerance * error
            ? null
            : $"with {downhill} it accepts {Wording.Fixed(down, 4)} of moves, "
                + $"but z times the reverse move's frequency is {Wording.Fixed(ratio * up, 4)}.";
    }

    private double Frequency(KnownCoins move)
    {
        var coins = new Coins(move, new RandomSource(1)) { MaxRounds = 10_000_000 };
        var accepted = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            coins.Begin(move.LogBoundRatio, CancellationToken.None);
            accepted += factory.Accepts(coins) ? 1 : 0;
        }

        return (double)accepted / Trials;
    }
}
