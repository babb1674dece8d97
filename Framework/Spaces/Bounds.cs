namespace Poise.Spaces;

/// <summary>
/// A parameter's bounds, and the map to it from a free coordinate: an exponential for one bound, a logistic for two.
/// The point is measured from the nearest of the bounds and their middle, so that it loses as few digits as can be.
/// </summary>
internal readonly record struct Bounds(double Lower, double Upper)
{
    private const double Epsilon = 1.0 / (1L << 52);

    // Free coordinates within ±log 3 map to the middle half of the interval.
    private const double MiddleHalf = 1.0986122886681098;

    public bool HasAny => double.IsFinite(Lower) || double.IsFinite(Upper);

    private bool HasBoth => double.IsFinite(Lower) && double.IsFinite(Upper);

    private double Middle => (Lower / 2) + (Upper / 2);

    private double HalfWidth => (Upper / 2) - (Lower / 2);

    /// <summary>The range of a double, which is a way to write "none", bounds nothing.</summary>
    public static Bounds Of(Parameter parameter) =>
        parameter is { Lower: <= double.MinValue, Upper: >= double.MaxValue }
            ? new(double.NegativeInfinity, double.PositiveInfinity)
            : new(parameter.Lower, parameter.Upper);

    /// <summary>The distance from a value to the next double beyond it.</summary>
    public static double Spacing(double value) => Math.BitIncrement(Math.Abs(value)) - Math.Abs(value);

    public bool Contains(double point) => point > Lower && point < Upper;

    public (double Point, double LogJacobian) Constrain(double free)
    {
        if (!HasBoth)
        {
            return (double.IsFinite(Lower) ? Lower + Math.Exp(free) : Upper - Math.Exp(free), free);
        }

        if (Math.Abs(free) < MiddleHalf)
        {
            var offset = Math.Tanh(free / 2);
            return (Middle + (HalfWidth * offset), Math.Log(HalfWidth * (1 - (offset * offset)) / 2));
        }

        var odds = Math.Exp(-Math.Abs(free));
        var margin = HalfWidth * (2 * odds) / (1 + odds);
        return (free < 0 ? Lower + margin : Upper - margin, Math.Log(margin / (1 + odds)));
    }

    /// <summary>
    /// The inverse of <see cref="Constrain"/>. A value on or outside the bounds becomes infinite or NaN.
    /// </summary>
    public double Free(double point)
    {
        if (!HasBoth)
        {
            return Math.Log(double.IsFinite(Lower) ? point - Lower : Upper - point);
        }

        var offset = (point - Middle) / HalfWidth;
        return Math.Abs(offset) < 0.5 ? 2 * Math.Atanh(offset) : LogDistance(Lower, point) - LogDistance(point, Upper);
    }

    /// <summary>
    /// From the log density's derivative by the point, that of it plus the log Jacobian by the free coordinate.
    /// </summary>
    public double PullBack(double free, double derivative)
    {
        if (!HasBoth)
        {
            return (derivative * (double.IsFinite(Lower) ? 1 : -1) * Math.Exp(free)) + 1;
        }

        var odds = Math.Exp(-Math.Abs(free));
        return (derivative * (HalfWidth * (2 * odds / ((1 + odds) * (1 + odds))))) - Math.Tanh(free / 2);
    }

    /// <summary>About how far apart the points near this one lie that free coordinates can reach.</summary>
    public double Resolution(double point)
    {
        if (!HasAny)
        {
            return Spacing(point);
        }

        var distance = Math.Min(point - Lower, Upper - point);
        distance = HasBoth ? Math.Min(distance, Math.Abs(point - Middle)) : distance;
        return Math.Max(Spacing(point), distance * Epsilon * Math.Max(1, Math.Abs(Free(point))));
    }

    private static double LogDistance(double from, double to) =>
        double.IsFinite(to - from) ? Math.Log(to - from) : Math.Log((to / 2) - (from / 2)) + Math.Log(2);
}
