using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Poise.Numerics;

namespace Poise.Diagnostics;

/// <summary>n·(det Λ / det Σ)^(1/p), after Vats, Flegal and Jones (2019), with Σ from batch means.</summary>
/// <param name="Value">The estimate; NaN when the chains are too short for it.</param>
/// <param name="Independent">
/// The variables it covers: those that are neither constant nor linear functions of earlier ones.
/// </param>
internal sealed record MultivariateEss(double Value, IReadOnlyList<int> Independent)
{
    /// <summary>
    /// The cost grows as the square of the number of variables, and the chain length needed grows with it.
    /// </summary>
    public const int MostVariables = 250;

    // Six significant digits, which CmdStan writes, leave an exact linear function less than this share of its
    // variance.
    private const double RankTolerance = 1e-10;

    /// <summary>
    /// The ESS at which a confidence region of level 1 − α is <paramref name="precision"/> times the target's spread.
    /// </summary>
    public static double Required(int variables, double precision, double alpha)
    {
        var logVolume = 2.0 / variables * (Math.Log(2.0 / variables) - SpecialFunctions.GammaLn(variables / 2.0));
        return Math.PI * Math.Exp(logVolume) * ChiSquared.InvCDF(variables, 1 - alpha) / (precision * precision);
    }

    /// <param name="chains">Equally long chains.</param>
    public static MultivariateEss Of(IReadOnlyList<BatchSums> chains) =>
        Of([.. chains.Select(chain => chain.Moments)], [.. chains.Select(chain => chain.Batches)]);

    /// <param name="moments">Of each chain, or of an even selection of its draws.</param>
    /// <param name="chains">The batches of equally long chains.</param>
    public static MultivariateEss Of(Moments[] moments, IReadOnlyList<Batches> chains)
    {
        var target = Cholesky.Of(chains[0].Dimension, (i, j) => Moments.PooledCovariance(moments, i, j), RankTolerance);
        var kept = target.Independent;
        var (p, n, fine) = (kept.Count, (double)chains.Sum(chain => chain.Count), chains[0].Size);
        var mostMerged = chains[0].Full / (int)Math.Ceiling(((2.0 * p) + 8) / chains.Count);
        if (p == 0 || mostMerged == 0)
        {
            return new(double.NaN, kept);
        }

        // A batch of b draws has relative bias T/b, for a correlation time T, and the estimate has variance 2b/(np).
        // Their sum is least at b = (npT²)^(1/3); T itself comes from the batches, so the two are iterated.
        var variances = kept.Select(i => Moments.PooledCovariance(moments, i, i)).ToArray();
        var merged = (int)Math.Clamp(Math.Sqrt(n / chains.Count) / fine, 1, mostMerged);
        double[] Times(Moments means) =>
        [
            .. kept.Select(
                (v, i) => CorrelationTime(means.Covariance(v, v) * merged * fine / variances[i], merged * fine)),
        ];
        for (var pass = 0; pass < 3; pass++)
        {
            var time = Math.Max(1, Times(BatchMeans(chains, merged, isDense: false)).Average(Math.Abs));
            merged =
                (int)Math.Clamp(Math.Round(Math.Max(Math.Cbrt(n * p * time * time), 8 * time) / fine), 1, mostMerged);
        }

        var batchMeans = BatchMeans(chains, merged, isDense: true);
        var error = Cholesky.Of(p, (i, j) => batchMeans.Covariance(kept[i], kept[j]), tolerance: 0);
        var (size, times) = ((double)merged * fine, Times(batchMeans));
        if (error.Independent.Count < p || times.Average() > size / 3)
        {
            return new(double.NaN, kept);
        }

        // Both known biases of log det Σ are removed: the batches' shortness, and the Wishart term for their fewness.
        var degrees = batchMeans.Count - 1.0;
        var logSigma = error.LogDeterminant + (p * Math.Log(size))
            - times.Sum(time => Math.Log(1 - (time / size)))
            - Enumerable.Range(0, p).Sum(i => SpecialFunctions.DiGamma((degrees - i) / 2) - Math.Log(degrees / 2));
        return new(n * Math.Exp((target.LogDeterminant - logSigma) / p), kept);
    }

    // For an AR(1) chain with variance inflation τ, T = (τ − 1/τ)/2, and batches of b draws measure τ·(1 − T/b).
    private static double CorrelationTime(double measuredInflation, double batchSize)
    {
        var time = 0.0;
        for (var i = 0; i < 8; i++)
        {
            var inflation = measuredInflation / (1 - (time / batchSize));
            time = Math.Clamp((inflation - (1 / inflation)) / 2, -batchSize / 2, batchSize / 2);
        }

        return time;
    }

    private static Moments BatchMeans(IReadOnlyList<Batches> chains, int merged, bool isDense)
    {
        var means = new Moments(chains[0].Dimension, isDense);
        var mean = new double[chains[0].Dimension];
        foreach (var chain in chains)
        {
            for (var first = 0; first + merged <= chain.Full; first += merged)
            {
                Array.Clear(mean);
                for (var batch = first; batch < first + merged; batch++)
                {
                    VectorMath.AddScaled(mean, 1.0 / (merged * chain.Size), chain[batch]);
                }

                means.Add(mean, 1);
            }
        }

        return means;
    }
}
