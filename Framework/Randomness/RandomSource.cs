using Poise.Randomness;

namespace Poise;

/// <summary>
/// The only randomness a plugin may use: it makes results independent of threads, shards and interruptions.
/// A stream belongs to one thread, and a plugin must not keep it after the call that lent it.
/// </summary>
public sealed class RandomSource
{
    private Xoshiro _generator;

    /// <summary>A stream for a plugin's own tests. In a run the framework supplies the streams.</summary>
    public RandomSource(long seed) => _generator = Xoshiro.FromSeed((ulong)seed);

    internal RandomSource(Xoshiro generator) => _generator = generator;

    /// <summary>A uniform number in (0, 1), both ends excluded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => _generator.NextUniform();

    /// <summary>A standard normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextNormal()
    {
        var normal = Ziggurat.FromRectangle(_generator.Next());
        return double.IsNaN(normal) ? Ziggurat.FromRemainder(this) : normal;
    }

    /// <summary>An exponential number with mean 1.</summary>
    public double NextExponential() => -Math.Log(NextUniform());

    /// <summary>A gamma number with rate 1, by the method of Marsaglia and Tsang.</summary>
    /// <param name="shape">The shape, above 0.</param>
    public double NextGamma(double shape)
    {
        if (!(shape >= 1))
        {
            return shape > 0
                ? NextGamma(shape + 1) * Math.Pow(NextUniform(), 1 / shape)
                : throw new ArgumentOutOfRangeException(nameof(shape), shape, "The shape must be above 0.");
        }

        var offset = shape - (1.0 / 3);
        var slope = 1 / Math.Sqrt(9 * offset);
        while (true)
        {
            var normal = NextNormal();
            var root = 1 + (slope * normal);
            var cube = root * root * root;
            var square = normal * normal;
            var uniform = NextUniform();
            var isUnderSqueeze = uniform < 1 - (0.0331 * square * square);
            if (root > 0
                && (isUnderSqueeze || Math.Log(uniform) < (0.5 * square) + (offset * (1 - cube + Math.Log(cube)))))
            {
                return offset * cube;
            }
        }
    }

    /// <summary>
    /// Overwrites a span with standard normal numbers. A long span is several times faster than a loop.
    /// </summary>
    public void FillNormal(Span<double> values)
    {
        var filled = values.Length >= WideZiggurat.ShortestSpan ? WideZiggurat.Fill(this, values) : 0;
        foreach (ref var value in values[filled..])
        {
            value = NextNormal();
        }
    }

    internal ulong NextBits() => _generator.Next();

    internal void Restart(Xoshiro generator) => _generator = generator;
}
