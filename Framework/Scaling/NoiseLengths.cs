using Poise.Numerics;

namespace Poise.Scaling;

/// <summary>
/// The law of a walk's squared noise length over its dimension, as weighted nodes. Given that length the log ratio on
/// a standard Gaussian is exactly normal, whatever the noise, so nothing else about the walk matters.
/// </summary>
internal static class NoiseLengths
{
    private const int Numbers = 1 << 22, Block = 1 << 16;

    // In the logarithm of the length. Each bin becomes a node at its mean; the outermost ones take all beyond them.
    private const double BinWidth = 1.0 / 16;
    private const int BinsEachWay = 160;

    /// <summary>χ²(d)/d, by the trapezoid rule in its logarithm, which converges geometrically.</summary>
    public static List<(double Stretch, double Weight)> Gaussian(int dimension)
    {
        var spacing = Math.Min(0.35, 0.7 * Math.Sqrt(2.0 / dimension));
        var nodes = Enumerable.Range(-160, 180).Select(i => i * spacing)
            .Select(log => (Stretch: Math.Exp(log), Weight: Math.Exp(dimension / 2.0 * (1 + log - Math.Exp(log)))))
            .Where(node => node.Weight > 1e-12).ToList();
        var total = nodes.Sum(node => node.Weight);
        return nodes.ConvertAll(node => (node.Stretch, node.Weight / total));
    }

    /// <summary>Whether a proposal's noise is the standard normal that it has unless it draws its own.</summary>
    public static bool AreGaussian(IProposal proposal)
    {
        double[] own = new double[64], normal = new double[64];
        proposal.DrawNoise(new RandomSource(1), own);
        new RandomSource(1).FillNormal(normal);
        return own.AsSpan().SequenceEqual(normal);
    }

    /// <summary>From a fixed sample of the walk's own noise; an optimum is then good to about three digits.</summary>
    public static List<(double Stretch, double Weight)> Simulated(IProposal walk, int dimension)
    {
        // In more dimensions than a block has numbers, the length is as good as constant.
        var length = Math.Min(dimension, Block);
        var (random, noise) = (new RandomSource(1), new double[Block / length * length]);
        var bins = new (double Sum, double Count)[(2 * BinsEachWay) + 1];
        for (var block = 0; block < Numbers / Block; block++)
        {
            walk.DrawNoise(random, noise);
            for (var start = 0; start < noise.Length; start += length)
            {
                var step = noise.AsSpan(start, length);
                var stretch = VectorMath.Dot(step, step) / length;
                var place = Math.Clamp(Math.Round(Math.Log(stretch) / BinWidth), -BinsEachWay, BinsEachWay);
                ref var bin = ref bins[BinsEachWay + (int)place];
                bin = (bin.Sum + stretch, bin.Count + 1);
            }
        }

        var total = bins.Sum(bin => bin.Count);
        return [.. bins.Where(bin => bin.Count > 0).Select(bin => (bin.Sum / bin.Count, bin.Count / total))];
    }
}
