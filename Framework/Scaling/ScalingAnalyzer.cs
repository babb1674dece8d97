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

    /// <summary>Analyses a function under a proposal's scaling law, by default the random walk's.</summary>
    /// <param name="function">A valid balancing function: see <see cref="PluginCheck"/>.</param>
    /// <param name="law">The proposal's <see cref="IProposal.Scaling"/>.</param>
    public ScalingAnalyzer(IAcceptanceFunction function, ScalingLaw? law = null)
    {
        _integral = new AcceptanceIntegral(function);
        _law = law ?? ScalingLaw.RandomWalk;
    }

    /// <summary>The rate and speed at a scale.</summary>
    /// <param name="scale">The scale, above 0.</param>
    /// <param name="dimension">For a Gaussian random walk, gives the exact result on a standard Gaussian in that dimension. Null gives the limit.</param>
    public ScalingPoint At(double scale, int? dimension = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scale);
        return AtScale(scale, Lengths(dimension));
    }

    /// <summary>The scale of greatest speed.</summary>
    /// <param name="dimension">As for <see cref="At"/>.</param>
    /// <exception cref="InputException">The function accepts too rarely to have an optimum in double precision.</exception>
    public ScalingPoint Optimum(int? dimension = null) => OptimumFor(Lengths(dimension));

    /// <summary>The optimum of a walk with these <see cref="NoiseLengths"/>.</summary>
    internal ScalingPoint OptimumFor(List<(double Stretch, double Weight)> lengths)
    {
        (double Value, double Slope) Efficiency(double logTheta)
        {
            double value = 0, slope = 0;
            foreach (var (stretch, weight) in lengths)
            {
                var theta = Math.Exp(logTheta) * stretch;
                var (rate, logSlope) = _integral.At(theta);
                value += weight * Math.Pow(theta, _law.Exponent) * rate;
                slope += weight * Math.Pow(theta, _law.Exponent) * ((_law.Exponent * rate) + logSlope);
            }

            return (value, slope / value);
        }

        // A grid finds the highest peak, since an odd g may have several; the root of the slope then pins it down.
        const double Spacing = 0.5;
        var best = Enumerable.Range(-8, 23).Select(i => i * Spacing).MaxBy(logTheta => Efficiency(logTheta).Value);
        return Efficiency(best).Value > 0 && Brent.TryFindRoot(x => Efficiency(x).Slope, best - Spacing, best + Spacing, 1e-11, 100, out var root)
            ? AtScale(_law.Scale(Math.Exp(root)), lengths)
            : throw new InputException(
                "",
                "it accepts so rarely that it has no optimal scale in double precision. Choose options under which it accepts more.");
    }

    private ScalingPoint AtScale(double scale, List<(double Stretch, double Weight)> lengths)
    {
        var theta = _law.Theta(scale);
        double rate = 0, speed = 0;
        foreach (var (stretch, weight) in lengths)
        {
            var term = weight * _integral.At(theta * stretch).Rate;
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
            throw new ArgumentException("The exact result in d dimensions is known only for a random walk.", nameof(dimension));
        }

        return NoiseLengths.Gaussian(d);
    }
}
