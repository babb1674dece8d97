using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Poise.Randomness;

/// <summary>The rectangles of <see cref="Ziggurat"/> on four <see cref="Xoshiro"/> generators at once. Every processor gives the same numbers.</summary>
internal static unsafe class NormalKernel
{
    /// <summary>Below this length, seeding the four generators costs more than they save.</summary>
    public const int ShortestSpan = 48;

    /// <summary>Fills the whole vectors of <paramref name="values"/> and returns how many numbers that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Fill(RandomSource random, Span<double> values)
    {
        var length = values.Length & ~3;
        Span<ulong> seeds = stackalloc ulong[16];
        foreach (ref var seed in seeds)
        {
            seed = Xoshiro.Mix(random.NextBits());
        }

        const int Chunk = 1024;
        var misses = stackalloc int[(Chunk / 4) + 1];
        fixed (double* widths = Ziggurat.Widths, start = values)
        fixed (ulong* state = seeds)
        {
            for (var done = 0; done < length; done += Chunk)
            {
                var count = FillRectangles(state, widths, start + done, Math.Min(Chunk, length - done), misses);
                for (var i = 0; i < count; i++)
                {
                    foreach (ref var value in values.Slice(done + misses[i], 4))
                    {
                        value = double.IsNaN(value) ? Ziggurat.FromRemainder(random) : value;
                    }
                }
            }
        }

        return length;
    }

    // Makes no call, so that the generators stay in registers; it lists the vectors that hold a NaN for the caller to mend.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FillRectangles(ulong* state, double* widths, double* values, int length, int* misses)
    {
        Vector256<ulong> s0 = Vector256.Load(state), s1 = Vector256.Load(state + 4), s2 = Vector256.Load(state + 8), s3 = Vector256.Load(state + 12);
        Vector256<ulong> layerMask = Vector256.Create(Ziggurat.Layers - 1UL), two = Vector256.Create(Ziggurat.TwoBits);
        Vector256<double> three = Vector256.Create(3.0), halfUlp = Vector256.Create(Ziggurat.HalfUlp);
        var count = 0;
        for (nint i = 0; i < length; i += 4)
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

            var normals = Gather(widths, bits & layerMask) * (((bits >>> 12) | two).AsDouble() - three + halfUlp);
            normals.Store(values + i);
            if (!Vector256.EqualsAll(normals, normals))
            {
                misses[count++] = (int)i;
            }
        }

        s0.Store(state);
        s1.Store(state + 4);
        s2.Store(state + 8);
        s3.Store(state + 12);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Gather(double* table, Vector256<ulong> indices) => Avx2.IsSupported
        ? Avx2.GatherVector256(table, indices.AsInt64(), sizeof(double))
        : Vector256.Create(table[indices[0]], table[indices[1]], table[indices[2]], table[indices[3]]);
}
