using Poise;

namespace Plugin;

// One instance serves every chain. Start makes a chain's buffers, and chain.NewState what its checkpoints must hold.
[Kernel("my-plugin", Description = "Slice sampling along a random direction, within a bracket of fixed width.")]
public sealed class Slice : IKernel
{
    [Option("The bracket's width, in standard deviations.", Above = 0)]
    public double Width { get; init; } = 4;

    public Tunes Tunes => Tunes.Covariance;

    public IReadOnlyList<string> StatisticNames => ["evaluations"];

    public Action Start(ChainContext chain)
    {
        double[] direction = new double[chain.Parameters.Count], point = new double[chain.Parameters.Count];
        return () =>
        {
            chain.Random.FillNormal(direction);
            var level = chain.LogDensity - chain.Random.NextExponential();
            var low = -Width * chain.Random.NextUniform();
            var high = low + Width;
            while (true)
            {
                var place = double.Lerp(low, high, chain.Random.NextUniform());
                chain.Point.CopyTo(point);
                chain.Displace(point, direction, place / Math.Sqrt(point.Length));
                chain.Statistics[0]++;
                if (chain.Evaluate(point) is var logDensity && logDensity >= level)
                {
                    chain.MoveTo(point, logDensity);
                    return;
                }

                (low, high) = place < 0 ? (place, high) : (low, place);
            }
        };
    }
}
