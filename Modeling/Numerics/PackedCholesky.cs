using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Modeling.Numerics;

/// <summary>
/// The Cholesky factor and its adjoint, in place, on a lower triangle stored row after row. MathNet's allocates, and
/// has no adjoint.
/// </summary>
internal static unsafe class PackedCholesky
{
    private const int Width = 4;

    public static int RowStart(int row) => row * (row + 1) / 2;

    public static int SizeOf(int length) => (int)Math.Sqrt(2.0 * length);

    /// <summary>The share of its diagonal element below which a pivot may be nothing but rounding.</summary>
    public static double Rounding(int size) => Math.ScaleB(size + 2, -52);

    /// <summary>A matrix that is not positive definite beyond rounding gives NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Span<double> triangle)
    {
        var size = SizeOf(triangle.Length);
        var rounding = Rounding(size);
        fixed (double* start = triangle)
        {
            var pivot = start;
            for (var j = 0; j < size; pivot += ++j)
            {
                var rest = pivot[j] - Dot(pivot, pivot, j);
                pivot[j] = rest > rounding * pivot[j] ? Math.Sqrt(rest) : double.NaN;
                var inverse = 1 / pivot[j];
                var row = pivot + j + 1;
                for (var i = j + 1; i < size; row += ++i)
                {
                    row[j] = (row[j] - Dot(row, pivot, j)) * inverse;
                }
            }
        }
    }

    /// <summary>Turns the factor's adjoint into the matrix's, by undoing the steps in reverse order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PullBack(double* factor, double* adjoint, int length)
    {
        var size = SizeOf(length);
        for (var j = size - 1; j >= 0; j--)
        {
            var pivot = RowStart(j);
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
    private static double Dot(double* x, double* y, nint length)
    {
        var sums = Vector256<double>.Zero;
        nint i = 0;
        for (; i <= length - Width; i += Width)
        {
            sums += Vector256.Load(x + i) * Vector256.Load(y + i);
        }

        var halves = sums.GetLower() + sums.GetUpper();
        var sum = halves[0] + halves[1];
        for (; i < length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractScaled(double* y, double scale, double* x, nint length)
    {
        nint i = 0;
        for (; i <= length - Width; i += Width)
        {
            (Vector256.Load(y + i) - (scale * Vector256.Load(x + i))).Store(y + i);
        }

        for (; i < length; i++)
        {
            y[i] -= scale * x[i];
        }
    }
}
