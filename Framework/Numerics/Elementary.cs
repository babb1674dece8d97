using MathNet.Numerics;

namespace Poise.Numerics;

/// <summary>Logarithms and exponentials that keep their digits. .NET's LogP1 and ExpM1 round 1 + x and eˣ.</summary>
internal static class Elementary
{
    /// <summary>The second term restores what rounding 1 + x lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum > 0 && double.IsFinite(sum) ? Math.Log(sum) + ((x - (sum - 1)) / sum) : Math.Log(sum);
    }

    /// <summary>Near 0 it is 2t/(1 − t), with t = tanh(x/2).</summary>
    public static double Expm1(double x)
    {
        if (Math.Abs(x) >= 1)
        {
            return Math.Exp(x) - 1;
        }

        var tangent = Math.Tanh(x / 2);
        return 2 * tangent / (1 - tangent);
    }

    public static double Log1pExp(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    public static double Log1mExp(double x) => x > -Constants.Ln2 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double InverseLogit(double x)
    {
        var odds = Math.Exp(-Math.Abs(x));
        return (x < 0 ? odds : 1) / (1 + odds);
    }
}
