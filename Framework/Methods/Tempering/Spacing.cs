using MathNet.Numerics.Distributions;
using Poise.Persistence;

namespace Poise.Methods.Tempering;

/// <summary>Measures how far apart a ladder's rungs are, and spaces them evenly.</summary>
internal sealed class Spacing(int pairs)
{
    // Keeps two temperatures from ever coinciding.
    private const double LeastDistance = 1e-3, SmallestBeta = 1e-200;

    // Of min(1, z). Pairs that are alike in that are alike under any rule, as long as log z is about Gaussian.
    private readonly double[] _acceptances = new double[pairs], _offers = new double[pairs];

    public void Add(int pair, double logRatio)
    {
        // No temperature helps a draw from outside the target's support.
        if (double.IsFinite(logRatio))
        {
            _acceptances[pair] += Math.Exp(Math.Min(0, logRatio));
            _offers[pair]++;
        }
    }

    /// <summary>
    /// New values for the β that were measured, which fall from 1 and leave out the last, 0. It starts afresh.
    /// </summary>
    public double[] Even(double[] betas)
    {
        double[] distances = [.. Enumerable.Range(0, pairs).Select(Distance)], even = [.. betas];
        var (stride, pair, passed) = (distances.Sum() / pairs, 0, 0.0);
        for (var k = 1; k < pairs; k++)
        {
            while (passed + distances[pair] < k * stride)
            {
                passed += distances[pair++];
            }

            // Distance grows with log β, but for the last stretch to 0, where a long one hides orders of magnitude.
            var share = ((k * stride) - passed) / distances[pair];
            var factor = pair + 1 < pairs
                ? Math.Pow(betas[pair + 1] / betas[pair], share)
                : Math.Pow(1 - share, 1 + distances[pair]);
            even[k] = Math.Max(SmallestBeta, betas[pair] * factor);
        }

        Array.Clear(_acceptances);
        Array.Clear(_offers);
        return even;
    }

    public void Sync(Archive archive)
    {
        archive.Sync(_acceptances.AsSpan());
        archive.Sync(_offers.AsSpan());
    }

    // The rate is 2Φ(−distance). Unlike the rate of rejection, distance adds up however far apart two rungs are.
    private double Distance(int pair) =>
        LeastDistance - Normal.InvCDF(0, 1, (_acceptances[pair] + 0.05) / (_offers[pair] + 0.1) / 2);
}
