using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Numerics;

/// <summary>
/// The vector arithmetic of a step. TensorPrimitives sums in an order that depends on the processor's vector width;
/// these keep to one order, so that shards from different machines agree to the last bit. Without AVX-512 the runtime
/// does a <see cref="Vector512{T}"/> in halves.
/// </summary>
internal static unsafe class VectorMath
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

    /// <summary>Row i of <paramref name="moved"/> = row (first + i) + lengths[i]·direction, padding included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StepRows(
        Rows rows, int first, ReadOnlySpan<double> lengths, ReadOnlySpan<double> direction, Rows moved)
    {
        double* from = rows.Address(first), to = moved.Address(0);
        nint stride = rows.Stride;
        foreach (var length in lengths)
        {
            var factor = Vector512.Create(length);
            nint i = 0;
            for (; i < stride - 8; i += 16)
            {
                Step(from, factor, direction, to, i);
                Step(from, factor, direction, to, i + 8);
            }

            if (i < stride)
            {
                Step(from, factor, direction, to, i);
            }

            from += stride;
            to += stride;
        }
    }

    /// <summary>
    /// ratios = proposed − current + corrections, by whole vectors and while all are within a limit in size.
    /// </summary>
    /// <returns>How many it has done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LogRatios(
        double[] proposed, ReadOnlySpan<double> current, double[] corrections, double limit, double[] ratios)
    {
        var i = 0;
        for (; i <= current.Length - 4; i += 4)
        {
            var ratio = Load(proposed, i) - Load(current, i) + Load(corrections, i);
            if (!Vector256.LessThanAll(Vector256.Abs(ratio), Vector256.Create(limit)))
            {
                break;
            }

            ratio.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(ratios), (nuint)i);
        }

        return i;
    }

    /// <summary>Copies a padded row. A call to the runtime's copy costs more than a short row does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyRow(Rows source, int sourceRow, Rows destination, int destinationRow)
    {
        double* from = source.Address(sourceRow), to = destination.Address(destinationRow);
        for (nint i = 0, stride = destination.Stride; i < stride; i += Rows.VectorWidth)
        {
            Vector512.Load(from + i).Store(to + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> x)
    {
        Vector512<double> sums = default;
        var i = 0;
        for (; i <= x.Length - 8; i += 8)
        {
            sums += LoadEight(x, i);
        }

        var sum = Total(sums);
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
        Vector512<double> sums = default;
        var i = 0;
        for (; i <= x.Length - 8; i += 8)
        {
            var difference = LoadEight(x, i) - LoadEight(y, i);
            sums += difference * difference;
        }

        var sum = Total(sums);
        for (; i < x.Length; i++)
        {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(
        double* row, Vector512<double> length, ReadOnlySpan<double> direction, double* moved, nint i)
    {
        var along = Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(direction), (nuint)i);
        Vector512.FusedMultiplyAdd(along, length, Vector512.Load(row + i)).Store(moved + i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ReadOnlySpan<double> x, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> LoadEight(ReadOnlySpan<double> x, int index) =>
        Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector512<double> x) => Total(x.GetLower() + x.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> x)
    {
        var halves = x.GetLower() + x.GetUpper();
        return halves[0] + halves[1];
    }
}
