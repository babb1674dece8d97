using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>
/// Climbs the log density by L-BFGS in a basis's whitened coordinates, with differences where there is no gradient.
/// MathNet's minimiser throws at a wall of zero density, and cannot be held to a budget.
/// </summary>
internal sealed class Climber(Probe probe, double[] start, double logDensity)
{
    private const int Iterations = 30, Memory = 8, Halvings = 30;
    private const double Difference = 1e-3, NegligibleGain = 1e-3, FirstStep = 10;

    public double[] Point { get; private set; } = start;

    public double LogDensity { get; private set; } = logDensity;

    /// <summary>
    /// Climbs for a while, or until it stands where <paramref name="isKnown"/> says that it may stop.
    /// </summary>
    /// <returns>Whether it found no more to gain.</returns>
    public bool Climb(Preconditioner basis, Func<double[], bool> isKnown)
    {
        List<Secant> history = [];
        var slope = Slope(basis);
        for (var iteration = 0; iteration < Iterations && slope is not null && !isKnown(Point); iteration++)
        {
            var direction = Direction(slope, history);
            if (VectorMath.Dot(direction, slope) / 2 < NegligibleGain)
            {
                return true;
            }

            var length = Advance(basis.Times(direction), VectorMath.Dot(direction, slope));
            if (length == 0 || Slope(basis) is not { } next)
            {
                return false;
            }

            var (step, change) =
                (Array.ConvertAll(direction, element => length * element), Probe.Moved(slope, -1, next));
            history = VectorMath.Dot(step, change) > 0 ? [.. history.TakeLast(Memory - 1), new(step, change)] : [];
            slope = next;
        }

        return false;
    }

    // The two-loop recursion.
    private static double[] Direction(double[] slope, List<Secant> history)
    {
        double[] direction = [.. slope], shares = new double[history.Count];
        for (var k = history.Count - 1; k >= 0; k--)
        {
            var (step, change) = history[k];
            shares[k] = VectorMath.Dot(step, direction) / VectorMath.Dot(step, change);
            VectorMath.AddScaled(direction, -shares[k], change);
        }

        var scale = history is [.., var (lastStep, lastChange)]
            ? VectorMath.Dot(lastStep, lastChange) / VectorMath.Dot(lastChange, lastChange)
            : Math.Min(1, FirstStep / slope.Max(Math.Abs));
        direction = Array.ConvertAll(direction, element => scale * element);
        foreach (var (k, (step, change)) in history.Numbered())
        {
            VectorMath.AddScaled(
                direction, shares[k] - (VectorMath.Dot(change, direction) / VectorMath.Dot(step, change)), step);
        }

        return direction;
    }

    // Shortens the step until it gains, or lengthens it while it gains nearly all that the slope promised.
    private double Advance(double[] direction, double promise)
    {
        double length = 1, value = probe.At(Probe.Moved(Point, 1, direction));
        for (var halvings = 0; !(value > LogDensity); halvings++)
        {
            if (halvings == Halvings)
            {
                return 0;
            }

            value = probe.At(Probe.Moved(Point, length /= 4, direction));
        }

        while (length >= 1 && value - LogDensity > 0.8 * length * promise
            && probe.At(Probe.Moved(Point, 4 * length, direction)) is var further && further > value)
        {
            (length, value) = (4 * length, further);
        }

        (Point, LogDensity) = (Probe.Moved(Point, length, direction), value);
        return length;
    }

    private double[]? Slope(Preconditioner basis)
    {
        double[] gradient = new double[Point.Length], slope = new double[Point.Length];
        if (!probe.HasGradient)
        {
            double Rise(double[] axis) =>
                probe.At(Probe.Moved(Point, Difference, axis)) - probe.At(Probe.Moved(Point, -Difference, axis));
            slope = [.. basis.Columns().Select(axis => Rise(axis) / (2 * Difference))];
        }
        else if (double.IsFinite(probe.At(Point, gradient)))
        {
            basis.MultiplyTransposed(gradient, slope);
        }
        else
        {
            return null;
        }

        return double.IsFinite(VectorMath.Dot(slope, slope)) ? slope : null;
    }

    /// <summary>A step, and how the slope changed over it.</summary>
    private sealed record Secant(double[] Step, double[] Change);
}
