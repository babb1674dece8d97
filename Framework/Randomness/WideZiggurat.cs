using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Poise.Randomness;

/// <summary>
/// The rectangles of <see cref="Ziggurat"/> on eight <see cref="Xoshiro"/> generators at once. Every processor gives
/// the same numbers.
/// </summary>
internal static unsafe class WideZiggurat
{
    /// <summary>Below this length, seeding the generators costs more than they save.</summary>
    public const int ShortestSpan = 96;

    private const int Lanes = 8, Chunk = 2048;

    /// <summary>
    /// Fills <paramref name="values"/> as far as a multiple of eight and returns how many numbers that is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static int Fill(RandomSource random, Span<double> values)
    {
        var length = values.Length & -Lanes;

        // One vector of layers and four of state, each on a cache line of its own.
        var room = stackalloc ulong[6 * Lanes];
        var layers = (ulong*)(((nint)room + 63) & -64);
        var state = layers + Lanes;
        var parent = new Xoshiro(random.NextBits(), random.NextBits(), random.NextBits(), random.NextBits());
        for (var lane = 0; lane < Lanes; lane++)
        {
            (state[lane], state[Lanes + lane], state[(2 * Lanes) + lane], state[(3 * Lanes) + lane]) =
                parent.Child(lane);
        }

        var gaps = stackalloc byte[Chunk / Lanes];
        fixed (double* widths = Ziggurat.Widths, start = values)
        {
            for (var done = 0; done < length; done += Chunk)
            {
                var count = Math.Min(Chunk, length - done);

                // The gaps are read 64 at a time, and the last 64 may be written only in part.
                ((ulong*)gaps)[(count - 1) / 64] = 0;
                DrawRectangles(state, widths, layers, start + done, start + done + count, gaps);
                for (var first = 0; first < count; first += 64)
                {
                    for (var word = ((ulong*)gaps)[first / 64]; word != 0; word &= word - 1)
                    {
                        values[done + first + BitOperations.TrailingZeroCount(word)] = Ziggurat.FromRemainder(random);
                    }
                }
            }
        }

        return length;
    }

    // Sets a bit of the gaps for each NaN. A branch here would cost more, because no processor can predict them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void DrawRectangles(
        ulong* state, double* widths, ulong* layers, double* values, double* end, byte* gaps)
    {
        Vector512<ulong> s0 = Vector512.Load(state), s1 = Vector512.Load(state + 8), s2 = Vector512.Load(state + 16),
            s3 = Vector512.Load(state + 24);
        for (; values < end; values += Lanes)
        {
            var bits = RotateLeft(s0 + s3, 23) + s0;
            var mixed = s3 ^ s1;
            (s0, s1, s2, s3) = (s0 ^ mixed, s1 ^ s2 ^ s0, s2 ^ s0 ^ (s1 << 17), RotateLeft(mixed, 45));

            // Plain loads beat the gather instruction.
            (bits & Vector512.Create(Ziggurat.Layers - 1UL)).Store(layers);
            var low = Vector256.Create(
                Pair(widths + layers[0], widths + layers[1]), Pair(widths + layers[2], widths + layers[3]));
            var high = Vector256.Create(
                Pair(widths + layers[4], widths + layers[5]), Pair(widths + layers[6], widths + layers[7]));

            // Create would make each turn of the loop wait for the last one's register.
            var width = Avx512F.IsSupported ? low.ToVector512Unsafe().WithUpper(high) : Vector512.Create(low, high);
            var normals =
                width * (((bits >>> 12) | Vector512.Create(Ziggurat.TwoBits)).AsDouble() - Vector512.Create(3.0));
            normals.Store(values);
            *gaps++ = (byte)Vector512.IsNaN(normals).ExtractMostSignificantBits();
        }

        s0.Store(state);
        s1.Store(state + 8);
        s2.Store(state + 16);
        s3.Store(state + 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> bits, [ConstantExpected] byte count) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(bits, count) : (bits << count) | (bits >>> (64 - count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(double* first, double* second) =>
        Sse2.IsSupported ? Sse2.LoadHigh(Sse2.LoadScalarVector128(first), second) : Vector128.Create(*first, *second);
}
