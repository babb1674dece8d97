namespace Poise.Plugins.Targets.CoinOnly;

/// <summary>
/// dX = sin(X − θ) dt + dW. Over a gap from x to y the transition density is proportional in θ to
/// exp(cos(x − θ) − cos(y − θ))·E exp(−∫φ), over a Brownian bridge, where φ = (sin² + cos + 1)/2 at X − θ.
/// </summary>
[Target(
    "sine-diffusion", Description = "dX = sin(X − theta) dt + dW, observed at discrete times and never discretised.")]
internal sealed class SineDiffusion : SinePath, IFactoredCoinTarget, INoisyTarget
{
    // φ is largest where the cosine is ½. The margin is for rounding.
    private const double Ceiling = (9.0 / 8) + 1e-12;

    public int Factors => Gaps.Length;

    // The gaps' cosines cancel but for the first and the last. Left in the factors, they would pull against each other.
    public double LogPrior(ReadOnlySpan<double> point) =>
        Math.Cos(Values[0] - point[0]) - Math.Cos(Values[^1] - point[0]);

    public double LogBound(ReadOnlySpan<double> point, int factor) => 0;

    public double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random)
    {
        var (start, end, gap) = (Values[factor], Values[factor + 1], Gaps[factor]);
        return BridgeCoin.Flip(random, start, end, gap, Ceiling, point[0], static (theta, x) => Phi(x - theta));
    }

    public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random)
    {
        var logEstimate = LogPrior(point);
        for (var factor = 0; factor < Factors; factor++)
        {
            var sum = 0.0;
            for (var sample = 0; sample < samples; sample++)
            {
                sum += HeadsProbability(point, factor, random);
            }

            logEstimate += Math.Log(sum / samples);
        }

        return logEstimate;
    }

    private static double Phi(double angle)
    {
        var cosine = Math.Cos(angle);
        return (2 - cosine) * (1 + cosine) / 2;
    }
}
