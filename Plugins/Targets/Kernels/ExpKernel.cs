using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>eˣ to about one unit in the last place. The runtime's vector Exp spends as long again on ranges that callers here have excluded.</summary>
internal static class ExpKernel
{
    /// <summary>The largest |x| allowed.</summary>
    public const double Range = 708;

    // Adding this rounds to a whole number, which is then the low bits of the sum.
    private const double Rounder = 6755399441055744;

    /// <summary>2ᵏ·eʳ with |r| ≤ ln 2 / 2, and eʳ from a Chebyshev fit of degree 11.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Exp(Vector256<double> x)
    {
        var rounded = Step(x, Vector256.Create(1.4426950408889634), Rounder);
        var k = rounded - Vector256.Create(Rounder);
        var r = Vector256.FusedMultiplyAdd(k, Vector256.Create(-0.6931471805599453), x);
        r = Vector256.FusedMultiplyAdd(k, Vector256.Create(-2.3190468138462996e-17), r);
        var sum = Step(Vector256.Create(2.510038549551032e-08), r, 2.7620088445409746e-07);
        sum = Step(Step(Step(Step(sum, r, 2.7557268459997064e-06), r, 2.4801521295954376e-05), r, 0.00019841269863053618), r, 0.0013888888917213717);
        sum = Step(Step(Step(Step(sum, r, 0.008333333333330062), r, 0.04166666666662413), r, 0.16666666666666669), r, 0.5000000000000001);
        sum = Step(Step(sum, r, 1), r, 1);
        return (sum.AsInt64() + (rounded.AsInt64() << 52)).AsDouble();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Step(Vector256<double> sum, Vector256<double> r, double coefficient) =>
        Vector256.FusedMultiplyAdd(sum, r, Vector256.Create(coefficient));
}
