using static Poise.Wording;

namespace Poise.Checks;

/// <summary>A move whose two coins have known probabilities. Its factors hold unequal powers of them.</summary>
internal sealed record KnownCoins(double LogBoundRatio, double Current, double Proposed) : ICoinPair
{
    public int Factors { get; init; } = 1;

    public double LogRatio => LogBoundRatio + Math.Log(Proposed / Current);

    public double LogBoundRatioOf(int factor) => LogBoundRatio * (factor == 0 ? 1 : -0.1);

    public double HeadsProbability(bool proposed, int factor, RandomSource random)
    {
        var whole = proposed ? Proposed : Current;
        return factor == ICoinPair.Whole ? whole : Math.Pow(whole, 2.0 * (factor + 1) / (Factors * (Factors + 1)));
    }

    public RunException TooManyRounds() => new($"with {this} it reaches no decision.");

    public override string ToString() =>
        $"a log bound ratio of {Number(LogBoundRatio)} and coins of {Number(Current)} (current) and "
        + $"{Number(Proposed)} (proposed){(Factors > 1 ? $", in {Factors} factors," : "")}";
}
