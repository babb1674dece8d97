using MathNet.Numerics.Statistics;

namespace Poise.Plugins.Regression.Columns;

/// <summary>Numbers that each count some number of times. Its summaries are those of the numbers repeated.</summary>
/// <param name="Values">The numbers.</param>
/// <param name="Repeats">Above 0, and not always whole. Null for once each.</param>
internal sealed record Tally(double[] Values, double[]? Repeats)
{
    public double Size { get; } = Repeats?.Sum() ?? Values.Length;

    public double Mean => Sum(value => value) / Size;

    public double Deviation => Repeats is null ? ArrayStatistics.StandardDeviation(Values) : DeviationAbout(Mean);

    public double Median
    {
        get
        {
            var middle = Ranked().Where(item => item.From <= Size / 2 && item.To >= Size / 2).ToList();
            return (middle[0].Value + middle[^1].Value) / 2;
        }
    }

    /// <summary>What a sum of squares is divided by. Weights that are shares may sum to 1 or less.</summary>
    public static double Degrees(double size) => Math.Max(size - 1, size / 2);

    public double Sum(Func<double, double> term) => Values.Select((value, i) => (Repeats?[i] ?? 1) * term(value)).Sum();

    public double DeviationAbout(double centre) =>
        Math.Sqrt(Sum(value => (value - centre) * (value - centre)) / Degrees(Size));

    /// <summary>The mean without a share of the numbers at each end.</summary>
    public double TrimmedMean(double share)
    {
        var cut = Math.Floor(Size * share);
        return share >= 0.5 ? Median
            : cut == 0 ? Mean
            : Ranked().Sum(item => item.Value * Math.Max(0, Math.Min(item.To, Size - cut) - Math.Max(item.From, cut)))
                / (Size - (2 * cut));
    }

    // In rising order, each with the stretch of ranks that it takes up.
    private IEnumerable<(double Value, double From, double To)> Ranked()
    {
        var rank = 0.0;
        foreach (var i in Enumerable.Range(0, Values.Length).OrderBy(i => Values[i]))
        {
            yield return (Values[i], rank, rank += Repeats?[i] ?? 1);
        }
    }
}
