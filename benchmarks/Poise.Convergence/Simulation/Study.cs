using static Poise.Convergence.Simulation.Arrays;

namespace Poise.Convergence.Simulation;

/// <summary>What a seed decides for any kind of model: its size, its units and the strength of its priors.</summary>
internal sealed class Study
{
    // The sampler is given the seed itself, and its starts must not share a stream with the true values.
    private const long SeedOffset = 1L << 40;
    private const double SmallestUnit = 1e-6, LargestUnit = 1e9;

    private readonly bool _hasManyRows;
    private int _rows;

    public Study(int seed)
    {
        Random = new(SeedOffset + seed);
        _hasManyRows = Random.NextUniform() < 0.5;
        ResponseUnit = Random.LogUniform(SmallestUnit, LargestUnit);
        PredictorUnit = Random.LogUniform(SmallestUnit, LargestUnit);
        Priors = new(Random);
    }

    public RandomSource Random { get; }

    public Priors Priors { get; }

    /// <summary>The unit of a measured response, or of a count's exposure.</summary>
    public double ResponseUnit { get; }

    public double PredictorUnit { get; }

    /// <summary>Few rows are from the least to twice that, and many are from a third of the most to all.</summary>
    public int Rows(int least, int most) =>
        _rows = (int)(_hasManyRows ? Random.LogUniform(most / 3.0, most) : Random.Uniform(least, 2 * least));

    /// <summary>A predictor with an sd of one unit, which nobody has centred.</summary>
    public double[] Predictor(int rows) => Each(rows, _ => PredictorUnit * Random.Normal(1, 1));

    /// <summary>A number of groups about the root of the rows, so that some have few rows and some many.</summary>
    public int GroupCount(int rows) => Math.Max(5, (int)(Math.Sqrt(rows) * Random.Uniform(0.6, 1.5)));

    /// <summary>Each row's group, from 0. The groups are unequal, and none is empty.</summary>
    public int[] Memberships(int rows, int groups)
    {
        var shares = Random.Dirichlet(Each(groups, _ => 2.0));
        return Each(rows, row => row < groups ? row : Random.Categorical(shares));
    }

    public override string ToString() =>
        $"{_rows} rows, {(Priors.AreWeak ? $"weak priors (x{Priors.Widening:F0})" : "strong priors")}, "
        + $"units {ResponseUnit:0e0} and {PredictorUnit:0e0}";
}
