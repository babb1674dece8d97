using MathNet.Numerics.RootFinding;
using Poise.Scaling;

namespace Poise;

/// <summary>
/// The acceptance rate, speed and optimal scale of any balancing function, from its values alone. Scales are those of a
/// standard Gaussian; for a random walk on another product target, divide them by √I.
/// </summary>
public sealed class ScalingAnalyzer
{
    private readonly AcceptanceIntegral _integral;
    private readonly ScalingLaw _law;

    // What noise in the log density adds to θ: its variance at both points.
    private readonly double _noise;

    /// <summary>Analyses a function under a proposal's scaling law, by default the random walk's.</summary>
    /// <param name="function">A valid balancing function: see <see cref="PluginCheck"/>.</param>
    /// <param name="law">The proposal's <see cref="IProposal.Scaling"/>.</param>
    public ScalingAnalyzer(IAcceptanceFunction function, ScalingLaw? law = null)
    {
        _integral = new AcceptanceIntegral(function);
        _law = law ?? ScalingLaw.RandomWalk;
    }

    private ScalingAnalyzer(ScalingAnalyzer plain, double noise) =>
        (_integral, _law, _noise) = (plain._integral, plain._law, noise);

    /// <summary>The same analysis for an <see cref="INoisyTarget"/> whose log estimate is Gaussian.</summary>
    /// <param name="variance">The variance of the log estimate, 0 or more.</param>
    public ScalingAnalyzer UnderNoise(double variance) => variance >= 0 && double.IsFinite(variance)
        ? new(this, 2 * variance)
        : throw new ArgumentOutOfRangeException(nameof(variance), variance, "A variance is finite and not negative.");

    /// <summary>The variance of the log estimate that gives most speed for its cost, which is 1/variance.</summary>
    /// <param name="dimension">As for <see cref="At"/>.</param>
    /// <exception cref="InputException">As for <see cref="Optimum"/>.</exception>
    public double OptimalNoiseVariance(int? dimension = null) => OptimalNoiseFor(Lengths(dimension));

    /// <summary>The rate and speed at a scale.</summary>
    /// <param name="scale">The scale, above 0.</param>
    /// <param name="dimension">
    /// For a Gaussian random walk, gives the exact result on a standard Gaussian in that dimension. Null gives the
    /// limit.
    /// </param>
    public ScalingPoint At(double scale, int? dimension = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scale);
        return AtScale(scale, Lengths(dimension));
    }

    /// <summary>The scale of greatest speed.</summary>
    /// <param name="dimension">As for <see cref="At"/>.</param>
    /// <exception cref="InputException">
    /// The function accepts too rarely to have an optimum in double precision.
    /// </exception>
    public ScalingPoint Optimum(int? dimension = null) => OptimumFor(Lengths(dimension));

    /// <summary>The optimum of a walk with these <see cref="NoiseLengths"/>.</summary>
    internal ScalingPoint OptimumFor(List<(double Stretch, double Weight)> lengths)
    {
        double Value(double logTheta) => Efficiency(Math.Exp(logTheta), lengths).Value;
        double Slope(double logTheta) => Efficiency(Math.Exp(logTheta), lengths).Slope;

        // A grid finds the highest peak, since an odd g may have several; the root of the slope then pins it down.
        const double Spacing = 0.5;
        var best = Enumerable.Range(-8, 23).Select(i => i * Spacing).MaxBy(Value);
        return Value(best) > 0 && Brent.TryFindRoot(Slope, best - Spacing, best + Spacing, 1e-11, 100, out var root)
            ? AtScale(_law.Scale(Math.Exp(root)), lengths)
            : throw NoOptimum();
    }

    /// <summary>The best variance of the noise for a walk with these <see cref="NoiseLengths"/>.</summary>
    internal double OptimalNoiseFor(List<(double Stretch, double Weight)> lengths)
    {
        // At the best scale for each variance, only the variance's own effect on the speed remains in the slope.
        double Slope(double logVariance)
        {
            var noisy = UnderNoise(Math.Exp(logVariance));
            return 1 + noisy.Efficiency(_law.Theta(noisy.OptimumFor(lengths).Scale), lengths).NoiseSlope;
        }

        return Brent.TryFindRoot(Slope, -3, 4, 1e-9, 100, out var root) ? Math.Exp(root) : throw NoOptimum();
    }

    private static InputException NoOptimum() => new(
        "",
        "it accepts so rarely that it has no optimal scale in double precision. Choose options under which it "
        + "accepts more.");

    // E θᵖ·M(θ + noise), and the slopes of its log by log θ and by log noise.
    private (double Value, double Slope, double NoiseSlope) Efficiency(
        double meanTheta, List<(double Stretch, double Weight)> lengths)
    {
        double value = 0, slope = 0, noiseSlope = 0;
        foreach (var (stretch, weight) in lengths)
        {
            var theta = meanTheta * stretch;
            var (rate, logSlope) = _integral.At(theta + _noise);
            var (term, noiseShare) = (weight * Math.Pow(theta, _law.Exponent), _noise / (theta + _noise));
            value += term * rate;
            slope += term * ((_law.Exponent * rate) + (logSlope * (1 - noiseShare)));
            noiseSlope += term * logSlope * noiseShare;
        }

        return (value, slope / value, noiseSlope / value);
    }

    private ScalingPoint AtScale(double scale, List<(double Stretch, double Weight)> lengths)
    {
        var theta = _law.Theta(scale);
        double rate = 0, speed = 0;
        foreach (var (stretch, weight) in lengths)
        {
            var term = weight * _integral.At((theta * stretch) + _noise).Rate;
            rate += term;
            speed += term * stretch;
        }

        return new(scale, rate, speed * Math.Pow(scale, _law.EfficiencyPower));
    }

    private List<(double Stretch, double Weight)> Lengths(int? dimension)
    {
        if (dimension is not { } d)
        {
            return [(1, 1)];
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(d, nameof(dimension));
        if (_law != ScalingLaw.RandomWalk)
        {
            throw new ArgumentException(
                "The exact result in d dimensions is known only for a random walk.", nameof(dimension));
        }

        return NoiseLengths.Gaussian(d);
    }
}
