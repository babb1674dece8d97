using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Poise.Randomness;

/// <summary>The rectangles of <see cref="Ziggurat"/> on four <see cref="Xoshiro"/> generators at once. Every processor gives the same numbers.</summary>
internal static unsafe class NormalKernel
{
    /// <summary>Below this length, seeding the four generators costs more than they save.</summary>
    public const int ShortestSpan = 48;

    private const int Chunk = 400;

    /// <summary>Fills <paramref name="values"/> as far as a multiple of eight and returns how many numbers that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static int Fill(RandomSource random, Span<double> values)
    {
        var length = values.Length & ~7;
        Span<ulong> seeds = stackalloc ulong[16];
        foreach (ref var seed in seeds)
        {
            seed = Xoshiro.Mix(random.NextBits());
        }

        var layers = stackalloc ulong[Chunk];
        fixed (double* widths = Ziggurat.Widths, start = values)
        fixed (ulong* state = seeds)
        {
            for (var done = 0; done < length; done += Chunk)
            {
                var count = Math.Min(Chunk, length - done);
                DrawPlaces(state, start + done, layers, count);
                for (var i = 0; (i = Stretch(widths, layers, start + done, i, count)) < count; i += 8)
                {
                    foreach (ref var value in values.Slice(done + i, 8))
                    {
                        if (double.IsNaN(value))
                        {
                            value = Ziggurat.FromRemainder(random);
                        }
                    }
                }
            }
        }

        return length;
    }

    // Draws a layer, and a place in (−1, 1), for each number.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void DrawPlaces(ulong* state, double* places, ulong* layers, nint count)
    {
        Vector256<ulong> s0 = Vector256.Load(state), s1 = Vector256.Load(state + 4), s2 = Vector256.Load(state + 8), s3 = Vector256.Load(state + 12);
        for (nint i = 0; i < count; i += 4)
        {
            var sum = s0 + s3;
            var bits = ((sum << 23) | (sum >>> 41)) + s0;
            var shifted = s1 << 17;
            s2 ^= s0;
            s3 ^= s1;
            s1 ^= s2;
            s0 ^= s3;
            s2 ^= shifted;
            s3 = (s3 << 45) | (s3 >>> 19);

            (bits & Vector256.Create(Ziggurat.Layers - 1UL)).Store(layers + i);
            (((bits >>> 12) | Vector256.Create(Ziggurat.TwoBits)).AsDouble() - Vector256.Create(3.0)).Store(places + i);
        }

        s0.Store(state);
        s1.Store(state + 4);
        s2.Store(state + 8);
        s3.Store(state + 12);
    }

    // Multiplies each place by its layer's width, and stops after eight that hold a NaN. Plain loads beat the gather instruction.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Stretch(double* widths, ulong* layers, double* values, nint first, nint count)
    {
        var i = first;
        for (; i < count; i += 8)
        {
            var low = Vector256.Load(values + i) * Widths(widths, layers + i);
            var high = Vector256.Load(values + i + 4) * Widths(widths, layers + i + 4);
            low.Store(values + i);
            high.Store(values + i + 4);
            if (Vector256.IsNaN(low + high).ExtractMostSignificantBits() != 0)
            {
                break;
            }
        }

        return (int)i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widths(double* widths, ulong* layers) => Vector256.Create(Pair(widths, layers), Pair(widths, layers + 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(double* widths, ulong* layers) => Sse2.IsSupported
        ? Sse2.LoadHigh(Sse2.LoadScalarVector128(widths + layers[0]), widths + layers[1])
        : Vector128.Create(widths[layers[0]], widths[layers[1]]);
}
