using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Poise.Plugins.Targets.Regressions;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>The log likelihood of a generalised linear model, up to a constant, and its gradient, in one pass over the design.</summary>
internal static class GlmKernel
{
    // The product of a run's 960 factors in (1, 2] stays below the largest double.
    private const int BlocksPerLogarithm = 60;

    /// <summary>Overwrites <paramref name="gradient"/> unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogLikelihood<TFamily>(BlockedDesign design, ReadOnlySpan<double> coefficients, Span<double> gradient)
        where TFamily : struct, IFamily
    {
        coefficients = coefficients[..design.Coefficients];
        Span<Vector256<double>> slopes = stackalloc Vector256<double>[gradient.IsEmpty ? 0 : coefficients.Length];
        var logLikelihood = 0.0;
        var vectors = design.Vectors;
        var run = BlocksPerLogarithm * design.Columns * 4;
        for (var first = 0; first < vectors.Length; first += run)
        {
            var blocks = vectors.Slice(first, Math.Min(run, vectors.Length - first));
            var (sum, product) = gradient.IsEmpty
                ? Run<TFamily, Without>(blocks, design, coefficients, slopes)
                : Run<TFamily, With>(blocks, design, coefficients, slopes);
            logLikelihood += sum - Math.Log(product);
        }

        for (var j = 0; j < slopes.Length; j++)
        {
            gradient[j] = PowerSums.Total(slopes[j]);
        }

        return logLikelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double Sum, double Product) Run<TFamily, TGradient>(
        ReadOnlySpan<Vector256<double>> blocks, BlockedDesign design, ReadOnlySpan<double> coefficients, Span<Vector256<double>> slopes)
        where TFamily : struct, IFamily
        where TGradient : struct
    {
        Vector256<double> sum = default, product = Vector256<double>.One;
        var (hasOffset, blockLength) = (design.HasOffset, design.Columns * 4);
        for (var start = 0; start < blocks.Length; start += blockLength)
        {
            ref var block = ref Unsafe.Add(ref MemoryMarshal.GetReference(blocks), start);
            ref var column = ref block;
            Vector256<double> a = default, b = default, c = default, d = default;
            foreach (var coefficient in coefficients)
            {
                var factor = Vector256.Create(coefficient);
                a = Vector256.FusedMultiplyAdd(column, factor, a);
                b = Vector256.FusedMultiplyAdd(Unsafe.Add(ref column, 1), factor, b);
                c = Vector256.FusedMultiplyAdd(Unsafe.Add(ref column, 2), factor, c);
                d = Vector256.FusedMultiplyAdd(Unsafe.Add(ref column, 3), factor, d);
                column = ref Unsafe.Add(ref column, 4);
            }

            if (hasOffset)
            {
                (a, b, c, d) = (a + column, b + Unsafe.Add(ref column, 1), c + Unsafe.Add(ref column, 2), d + Unsafe.Add(ref column, 3));
                column = ref Unsafe.Add(ref column, 4);
            }

            a = TFamily.Add(a, column, ref sum, ref product);
            b = TFamily.Add(b, Unsafe.Add(ref column, 1), ref sum, ref product);
            c = TFamily.Add(c, Unsafe.Add(ref column, 2), ref sum, ref product);
            d = TFamily.Add(d, Unsafe.Add(ref column, 3), ref sum, ref product);
            if (typeof(TGradient) == typeof(With))
            {
                foreach (ref var slope in slopes)
                {
                    var first = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 1), b, Vector256.FusedMultiplyAdd(block, a, slope));
                    slope = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 3), d, Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 2), c, first));
                    block = ref Unsafe.Add(ref block, 4);
                }
            }
        }

        return (PowerSums.Total(sum), product[0] * product[1] * product[2] * product[3]);
    }

    // Type arguments that make the JIT compile the loop twice, and drop the gradient's work from one copy.
    private struct With;

    private struct Without;
}
