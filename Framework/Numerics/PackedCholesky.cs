using System.Runtime.InteropServices;

namespace Poise.Numerics;

/// <summary>
/// The Cholesky factorisation, in place, on a lower triangle stored row after row. MathNet's allocates, and throws at
/// the first bad pivot, where callers here need to know which variables depend on earlier ones.
/// </summary>
internal static class PackedCholesky
{
    public static int RowStart(int row) => row * (row + 1) / 2;

    public static int SizeOf(int length) => (int)Math.Sqrt(2.0 * length);

    /// <summary>The share of its diagonal element below which a pivot may be nothing but rounding.</summary>
    public static double Rounding(int size) => Math.ScaleB(size + 2, -52);

    /// <summary>A matrix that is not positive definite beyond rounding gives NaN.</summary>
    public static void Factor(Span<double> triangle) =>
        Factor(triangle, Rounding(SizeOf(triangle.Length)), dependent: double.NaN);

    /// <summary>Column by column, so that the products of one column do not wait for each other.</summary>
    /// <param name="triangle">The covariance, and then its factor.</param>
    /// <param name="tolerance">
    /// A variable is dependent when earlier ones leave at most this fraction of its variance.
    /// </param>
    /// <param name="dependent">What fills a dependent variable's column.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Span<double> triangle, double tolerance, double dependent)
    {
        var size = SizeOf(triangle.Length);
        for (var j = 0; j < size; j++)
        {
            var pivotRow = triangle.Slice(RowStart(j), j);
            ref var element = ref triangle[RowStart(j) + j];
            var rest = element - VectorMath.ShortDot(pivotRow, pivotRow);
            var isIndependent = rest > tolerance * element;
            element = isIndependent ? Math.Sqrt(rest) : dependent;
            var inverse = 1 / element;
            for (var i = j + 1; i < size; i++)
            {
                element = ref Unsafe.Add(ref element, i);
                var row = MemoryMarshal.CreateReadOnlySpan(in Unsafe.Subtract(ref element, j), j);
                element = isIndependent ? (element - VectorMath.ShortDot(row, pivotRow)) * inverse : dependent;
            }
        }
    }
}
