using System.Runtime.InteropServices;
using Poise.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>Of a factor in a packed triangle.</summary>
internal static unsafe class CholeskyAdjoint
{
    /// <summary>Turns the factor's adjoint into the matrix's, by undoing the steps in reverse order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PullBack(double* factor, double* adjoint, int length)
    {
        var size = PackedCholesky.SizeOf(length);
        for (var j = size - 1; j >= 0; j--)
        {
            var pivot = PackedCholesky.RowStart(j);
            var inverse = 1 / factor[pivot + j];
            var diagonal = adjoint[pivot + j];
            for (int i = j + 1, row = pivot + i; i < size; row += ++i)
            {
                var share = adjoint[row + j] *= inverse;
                diagonal -= share * factor[row + j];
                SubtractScaled(adjoint + row, share, factor + pivot, j);
                SubtractScaled(adjoint + pivot, share, factor + row, j);
            }

            adjoint[pivot + j] = 0.5 * diagonal * inverse;
            SubtractScaled(adjoint + pivot, diagonal * inverse, factor + pivot, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractScaled(double* y, double scale, double* x, int length) => VectorMath.AddScaled(
        MemoryMarshal.CreateSpan(ref *y, length), -scale, MemoryMarshal.CreateReadOnlySpan(in *x, length));
}
