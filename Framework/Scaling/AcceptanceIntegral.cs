using MathNet.Numerics.Integration;

namespace Poise.Scaling;

/// <summary>
/// M(θ) = E g(eᵇ) for b ~ N(−θ/2, θ). Balance makes the two half-lines contribute equally, so only b &gt; 0 is
/// integrated. The mesh is refined once around g's kinks and then serves every θ, which a general adaptive routine
/// could not offer.
/// </summary>
internal sealed class AcceptanceIntegral
{
    // Panels double in width from 2⁻²² to 2⁸, so that a normal of any width is resolved.
    private const int FirstOctave = -22, LastOctave = 8;
    private const double SmallestTheta = 1e-12;
    private const int MostNodes = 200_000;

    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    private readonly IAcceptanceFunction _function;
    private readonly List<(double LogRatio, double Weight)> _nodes = [];

    public AcceptanceIntegral(IAcceptanceFunction function)
    {
        _function = function;
        AtZero = function.Probability(0);
        Refine(0, Math.ScaleB(1, FirstOctave));
        for (var octave = FirstOctave; octave < LastOctave; octave++)
        {
            // From 1/8 up, where g has its features, eight panels an octave keep a narrow one from slipping between
            // nodes.
            var (left, panels) = (Math.ScaleB(1, octave), octave is >= -3 and < 5 ? 8 : 1);
            for (var panel = 0; panel < panels; panel++)
            {
                Refine(left + (left * panel / panels), left + (left * (panel + 1) / panels));
            }
        }
    }

    /// <summary>g(1): the rate of vanishing steps.</summary>
    public double AtZero { get; }

    /// <summary>M(θ), and its derivative by log θ.</summary>
    public (double Rate, double LogSlope) At(double theta)
    {
        if (theta < SmallestTheta)
        {
            return (AtZero, 0);
        }

        double rate = 0, slope = 0;
        foreach (var (logRatio, weight) in _nodes)
        {
            var spread = logRatio * logRatio / (2 * theta);
            if (spread > 50)
            {
                break;
            }

            var term = weight * Math.Exp(-spread);
            rate += term;
            slope += term * spread;
        }

        var factor = 2 * Math.Exp(-theta / 8) / Math.Sqrt(2 * Math.PI * theta);
        return (factor * rate, factor * (slope - (rate * (0.5 + (theta / 8)))));
    }

    // Gauss nodes never touch a panel's ends, where a kink could hide. So the test is how well the polynomial through
    // the nodes predicts g at both ends, which any kink or jump inside the panel spoils.
    private void Refine(double left, double right)
    {
        var values = Array.ConvertAll(Rule.Abscissas, x => _function.Probability(left + ((right - left) * x)));
        var error = Math.Abs(Extrapolate(values, 0) - _function.Probability(left))
            + Math.Abs(Extrapolate(values, 1) - _function.Probability(right));
        if (error * (right - left) > 1e-12 * values.Max() && right - left > 1e-11 && _nodes.Count < MostNodes)
        {
            Refine(left, (left + right) / 2);
            Refine((left + right) / 2, right);
            return;
        }

        for (var i = 0; i < values.Length; i++)
        {
            var logRatio = left + ((right - left) * Rule.GetAbscissa(i));
            _nodes.Add((logRatio, (right - left) * Rule.GetWeight(i) * values[i] * Math.Exp(-logRatio / 2)));
        }
    }

    // The barycentric formula; for Gauss–Legendre nodes the weights are ±√(x(1 − x)w).
    private static double Extrapolate(double[] values, double at)
    {
        double numerator = 0, denominator = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var node = Rule.GetAbscissa(i);
            var weight = (i % 2 == 0 ? 1 : -1) * Math.Sqrt(node * (1 - node) * Rule.GetWeight(i)) / (at - node);
            numerator += weight * values[i];
            denominator += weight;
        }

        return numerator / denominator;
    }
}
