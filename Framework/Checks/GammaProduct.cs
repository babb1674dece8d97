namespace Poise.Checks;

/// <summary>
/// Independent Gamma(3, 1) variables: skewed, and positive without declared bounds, so that proposals made for positive
/// values work on it too. Any further coordinates are Binomial(3, 0.3) counts.
/// </summary>
internal sealed class GammaProduct(int reals, int integers = 0) : IGradientTarget
{
    private static readonly double[] Chances = [0.343, 0.441, 0.189, 0.027];

    public IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. Parameter.Vector("x", reals),
        .. Parameter.Vector("k", integers).Select(count => count with { IsInteger = true, Lower = 0, Upper = 3 }),
    ];

    public double[] Draw(RandomSource random) =>
    [
        .. Parameters.Select(
            p => p.IsInteger ? Enumerable.Range(0, 3).Count(_ => random.NextUniform() < 0.3) : random.NextGamma(3)),
    ];

    /// <summary>The mean of a point's standard scores, and that of their squares.</summary>
    public (double Offset, double Spread) Standardized(ReadOnlySpan<double> point)
    {
        double offset = 0, spread = 0;
        for (var i = 0; i < point.Length; i++)
        {
            var score = i < reals ? (point[i] - 3) / Math.Sqrt(3) : (point[i] - 0.9) / Math.Sqrt(0.63);
            (offset, spread) = (offset + score, spread + (score * score));
        }

        return (offset / point.Length, spread / point.Length);
    }

    public double LogDensity(ReadOnlySpan<double> point)
    {
        var logDensity = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            logDensity += i >= reals ? Math.Log(Chances[(int)point[i]])
                : point[i] > 0 ? (2 * Math.Log(point[i])) - point[i]
                : double.NegativeInfinity;
        }

        return logDensity;
    }

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        for (var i = 0; i < point.Length; i++)
        {
            gradient[i] = i < reals ? (2 / point[i]) - 1 : 0;
        }

        return LogDensity(point);
    }
}
