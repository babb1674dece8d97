namespace Poise.Numerics;

internal static class LogSpace
{
    // Past this gap the smaller term is lost in rounding.
    private const double Negligible = 37;

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static double Add(double a, double b)
    {
        var gap = Math.Abs(a - b);
        return Math.Max(a, b) + (gap < Negligible ? Math.Log(1 + Math.Exp(-gap)) : 0);
    }
}
