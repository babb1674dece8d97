using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Numerics;

/// <summary>The eight numbers that a compiled step works on at once.</summary>
internal static class Lanes
{
    public const int Width = 8;

    public static int Padded(int count) => (count + Width - 1) & -Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Of(double x) => Vector512.Create(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Choose(V mask, V whenSet, V otherwise) => Vector512.ConditionalSelect(mask, whenSet, otherwise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V UnlessZero(V test, V x) => Vector512.AndNot(x, Vector512.Equals(test, V.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Fma(V a, V b, V c) => Vector512.FusedMultiplyAdd(a, b, c);
}
