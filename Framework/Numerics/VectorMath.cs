using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Numerics;

/// <summary>
/// Sums and products of vectors. TensorPrimitives sums in an order that depends on the processor's vector width; these
/// keep to one order, so that shards from different machines agree to the last bit. Without AVX-512 the runtime does a
/// <see cref="Vector512{T}"/> in halves.
/// </summary>
internal static partial class VectorMath
{
    /// <summary>y += a·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        ref double to = ref MemoryMarshal.GetReference(y), from = ref MemoryMarshal.GetReference(x[..y.Length]);
        var factor = Vector256.Create(a);
        nuint i = 0, length = (uint)y.Length;
        for (; i < (length & ~3u); i += 4)
        {
            (Vector256.LoadUnsafe(ref to, i) + (factor * Vector256.LoadUnsafe(ref from, i))).StoreUnsafe(ref to, i);
        }

        for (; i < length; i++)
        {
            Unsafe.Add(ref to, i) += a * Unsafe.Add(ref from, i);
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

    /// <summary>For many short rows, where <see cref="Dot"/> would spend its time on calls and remainders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ShortDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ref double first = ref MemoryMarshal.GetReference(x), second = ref MemoryMarshal.GetReference(y[..x.Length]);
        Vector256<double> sums = default;
        nuint i = 0, length = (uint)x.Length;
        for (; i < (length & ~3u); i += 4)
        {
            sums += Vector256.LoadUnsafe(ref first, i) * Vector256.LoadUnsafe(ref second, i);
        }

        var sum = Total(sums);
        for (; i < length; i++)
        {
            sum += Unsafe.Add(ref first, i) * Unsafe.Add(ref second, i);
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
    public static Vector256<double> Load(ReadOnlySpan<double> x, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> LoadEight(ReadOnlySpan<double> x, int index) =>
        Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector512<double> x) => Total(x.GetLower() + x.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> x)
    {
        var halves = x.GetLower() + x.GetUpper();
        return halves[0] + halves[1];
    }
}
