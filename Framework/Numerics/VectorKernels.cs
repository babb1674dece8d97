using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Numerics;

/// <summary>
/// The vector arithmetic of a step. TensorPrimitives sums in an order that depends on the processor's vector width;
/// these always work four at a time, so that shards from different machines agree to the last bit.
/// </summary>
internal static unsafe class VectorKernels
{
    /// <summary>y += a·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        var factor = Vector256.Create(a);
        var i = 0;
        for (; i <= y.Length - 4; i += 4)
        {
            (Load(y, i) + (factor * Load(x, i))).StoreUnsafe(ref MemoryMarshal.GetReference(y), (nuint)i);
        }

        for (; i < y.Length; i++)
        {
            y[i] += a * x[i];
        }
    }

    /// <summary>moved = row + length·direction, over a padded row of <paramref name="stride"/> numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StepRow(double* row, double length, double* direction, double* moved, nint stride)
    {
        var factor = Vector256.Create(length);
        for (; stride >= 16; stride -= 16, row += 16, direction += 16, moved += 16)
        {
            Vector256.FusedMultiplyAdd(factor, Vector256.Load(direction), Vector256.Load(row)).Store(moved);
            Vector256.FusedMultiplyAdd(factor, Vector256.Load(direction + 4), Vector256.Load(row + 4)).Store(moved + 4);
            Vector256.FusedMultiplyAdd(factor, Vector256.Load(direction + 8), Vector256.Load(row + 8)).Store(moved + 8);
            Vector256.FusedMultiplyAdd(factor, Vector256.Load(direction + 12), Vector256.Load(row + 12)).Store(moved + 12);
        }

        for (nint i = 0; i < stride; i += 4)
        {
            Vector256.FusedMultiplyAdd(factor, Vector256.Load(direction + i), Vector256.Load(row + i)).Store(moved + i);
        }
    }

    /// <summary>Copies a padded row. A call to the runtime's copy costs more than a short row does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyRow(double* row, double* destination, nint stride)
    {
        for (nint i = 0; i < stride; i += 4)
        {
            Vector256.Load(row + i).Store(destination + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> x)
    {
        Vector256<double> even = default, odd = default;
        var i = 0;
        for (; i <= x.Length - 8; i += 8)
        {
            even += Load(x, i);
            odd += Load(x, i + 4);
        }

        var sum = Total(even + odd);
        for (; i < x.Length; i++)
        {
            sum += x[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        Vector256<double> a = default, b = default, c = default, d = default;
        var i = 0;
        for (; i <= x.Length - 16; i += 16)
        {
            a += Load(x, i) * Load(y, i);
            b += Load(x, i + 4) * Load(y, i + 4);
            c += Load(x, i + 8) * Load(y, i + 8);
            d += Load(x, i + 12) * Load(y, i + 12);
        }

        var sum = Total(a + b + (c + d));
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        y = y[..x.Length];
        Vector256<double> even = default, odd = default;
        var i = 0;
        for (; i <= x.Length - 8; i += 8)
        {
            Vector256<double> first = Load(x, i) - Load(y, i), second = Load(x, i + 4) - Load(y, i + 4);
            even += first * first;
            odd += second * second;
        }

        var sum = Total(even + odd);
        for (; i < x.Length; i++)
        {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }

        return sum;
    }

    /// <summary>product = A·x for a square triangular A whose columns are the rows of <paramref name="columns"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyTriangular(Rows columns, bool lower, ReadOnlySpan<double> x, Span<double> product)
    {
        ReadOnlySpan<double> matrix = columns.Block(0, x.Length);
        var stride = columns.Stride;
        product = product[..x.Length];
        for (var top = 0; top < x.Length; top += 4)
        {
            var sum = Vector256<double>.Zero;
            var end = lower ? Math.Min(top + 4, x.Length) : x.Length;
            for (var column = lower ? 0 : top; column < end; column++)
            {
                sum += Load(matrix, (column * stride) + top) * Vector256.Create(x[column]);
            }

            if (!sum.TryCopyTo(product[top..]))
            {
                for (var i = top; i < product.Length; i++)
                {
                    product[i] = sum[i - top];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ReadOnlySpan<double> x, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> x)
    {
        var halves = x.GetLower() + x.GetUpper();
        return halves[0] + halves[1];
    }
}
