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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogLikelihood<TFamily>(BlockedDesign design, ReadOnlySpan<double> coefficients, Span<double> gradient)
        where TFamily : struct, IFamily =>
        Vector512.IsHardwareAccelerated
            ? LogLikelihood<TFamily, WideBlock>(design, coefficients, gradient)
            : LogLikelihood<TFamily, NarrowBlock>(design, coefficients, gradient);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogLikelihood<TFamily, TBlock>(BlockedDesign design, ReadOnlySpan<double> coefficients, Span<double> gradient)
        where TFamily : struct, IFamily
        where TBlock : struct, IBlock<TBlock>
    {
        coefficients = coefficients[..design.Coefficients];
        Span<Vector512<double>> slopes = stackalloc Vector512<double>[gradient.IsEmpty ? 0 : coefficients.Length];
        var logLikelihood = 0.0;
        var all = MemoryMarshal.Cast<double, TBlock>(design.Values);
        var run = BlocksPerLogarithm * design.Columns;
        for (var first = 0; first < all.Length; first += run)
        {
            var blocks = all.Slice(first, Math.Min(run, all.Length - first));
            var (sum, product) = gradient.IsEmpty
                ? Run<TFamily, TBlock, Without>(blocks, design, coefficients, slopes)
                : Run<TFamily, TBlock, With>(blocks, design, coefficients, slopes);
            logLikelihood += sum - Math.Log(product);
        }

        for (var j = 0; j < slopes.Length; j++)
        {
            gradient[j] = PowerSums.Total(PowerSums.Fold(slopes[j]));
        }

        return logLikelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double Sum, double Product) Run<TFamily, TBlock, TGradient>(
        ReadOnlySpan<TBlock> blocks, BlockedDesign design, ReadOnlySpan<double> coefficients, Span<Vector512<double>> slopes)
        where TFamily : struct, IFamily
        where TBlock : struct, IBlock<TBlock>
        where TGradient : struct
    {
        Vector256<double> sum = default, product = Vector256<double>.One;
        var (hasOffset, columns) = (design.HasOffset, design.Columns);
        for (var start = 0; start < blocks.Length; start += columns)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(blocks), start);
            TBlock even = hasOffset ? Unsafe.Add(ref first, coefficients.Length) : default, odd = default;
            ref var column = ref first;
            var j = 0;
            for (; j < coefficients.Length - 1; j += 2)
            {
                even = TBlock.MultiplyAdd(column, TBlock.All(coefficients[j]), even);
                odd = TBlock.MultiplyAdd(Unsafe.Add(ref column, 1), TBlock.All(coefficients[j + 1]), odd);
                column = ref Unsafe.Add(ref column, 2);
            }

            if (j < coefficients.Length)
            {
                even = TBlock.MultiplyAdd(column, TBlock.All(coefficients[j]), even);
            }

            var residual = TFamily.Add(even + odd, Unsafe.Add(ref first, columns - 1), ref sum, ref product);
            if (typeof(TGradient) == typeof(With))
            {
                foreach (ref var slope in slopes)
                {
                    TBlock.AddProducts(ref slope, first, residual);
                    first = ref Unsafe.Add(ref first, 1);
                }
            }
        }

        return (PowerSums.Total(sum), product[0] * product[1] * product[2] * product[3]);
    }

    // Type arguments that make the JIT compile the loop twice, and drop the gradient's work from one copy.
    private struct With;

    private struct Without;
}
