namespace Poise.Spaces;

/// <summary>The values of an integer parameter, both ends included.</summary>
internal readonly record struct WholeRange(double Lower, double Upper)
{
    /// <summary>The middle, or else the value nearest to 0.</summary>
    public double Start => double.IsFinite(Upper - Lower)
        ? Math.Floor((Lower + Upper) / 2)
        : Math.Min(Math.Max(0, Lower), Upper);

    public static WholeRange Of(Parameter parameter) => new(Math.Ceiling(parameter.Lower), Math.Floor(parameter.Upper));

    /// <summary>The value that a free coordinate stands for.</summary>
    public static double Nearest(double free) => Math.Floor(free + 0.5);

    public bool Contains(double value) => value >= Lower && value <= Upper && double.IsInteger(value);
}
