using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.Kernels;

/// <summary>A generalised linear model's log likelihood, up to a constant, and its gradient, in one pass.</summary>
internal static class GlmKernel
{
    // The product of a run's 960 factors in (1, 2] stays below the largest double.
    private const int BlocksPerLogarithm = 60;

    /// <summary>Overwrites <paramref name="gradient"/> unless it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogLikelihood<TFamily>(
        BlockedDesign design, ReadOnlySpan<double> coefficients, Span<double> gradient)
        where TFamily : struct, IFamily =>
        Vector512.IsHardwareAccelerated
            ? LogLikelihood<TFamily, WideBlock>(design, coefficients, gradient)
            : LogLikelihood<TFamily, NarrowBlock>(design, coefficients, gradient);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogLikelihood<TFamily, TBlock>(
        BlockedDesign design, ReadOnlySpan<double> coefficients, Span<double> gradient)
        where TFamily : struct, IFamily
        where TBlock : struct, IBlock<TBlock>
    {
        const int Rows = BlockedDesign.BlockRows;
        var (columns, isWide) = (design.DenseColumns, design.WideStrips.Length > 0);
        Span<Vector512<double>> slopes = stackalloc Vector512<double>[gradient.IsEmpty ? 0 : columns.Length];
        Span<double> gathered = stackalloc double[isWide ? columns.Length : 0];
        Span<double> byRow = stackalloc double[isWide ? BlocksPerLogarithm * Rows : 0];
        for (var j = 0; j < gathered.Length; j++)
        {
            gathered[j] = coefficients[columns[j]];
        }

        gradient.Clear();
        var dense = isWide ? gathered : coefficients[..columns.Length];
        var logLikelihood = 0.0;
        for (var first = 0; first < design.Blocks;)
        {
            var end = first < design.PlainBlocks ? design.PlainBlocks : design.Blocks;
            var count = Math.Min(BlocksPerLogarithm, end - first);
            var wide = isWide ? byRow[..(count * Rows)] : default;
            wide.Clear();
            foreach (var strip in design.WideStrips)
            {
                strip.Gather(first * Rows, coefficients, wide);
            }

            var isPlain = first < design.PlainBlocks;
            var cells = MemoryMarshal.Cast<double, TBlock>(design.Values);
            var weights = isPlain ? [] : design.Weights.AsSpan((first - design.PlainBlocks) * Rows);
            var run = new Blocks<TBlock>
            {
                Cells = cells.Slice(first * design.Columns, count * design.Columns),
                Weights = MemoryMarshal.Cast<double, TBlock>(weights),
                Wide = MemoryMarshal.Cast<double, TBlock>(wide),
            };
            var (sum, product) = (gradient.IsEmpty, isPlain) switch
            {
                (true, true) => Run<TFamily, TBlock, Without, Without>(design, run, dense, slopes),
                (true, false) => Run<TFamily, TBlock, Without, With>(design, run, dense, slopes),
                (false, true) => Run<TFamily, TBlock, With, Without>(design, run, dense, slopes),
                (false, false) => Run<TFamily, TBlock, With, With>(design, run, dense, slopes),
            };
            logLikelihood += sum - Math.Log(product);
            foreach (var strip in gradient.IsEmpty ? [] : design.WideStrips)
            {
                strip.Scatter(first * Rows, wide, gradient);
            }

            first += count;
        }

        for (var j = 0; j < slopes.Length; j++)
        {
            gradient[columns[j]] += VectorSums.Total(VectorSums.Fold(slopes[j]));
        }

        return logLikelihood;
    }

    // It calls nothing, since across a call the running sum and product would be kept in memory.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double Sum, double Product) Run<TFamily, TBlock, TGradient, TWeights>(
        BlockedDesign design, in Blocks<TBlock> run, ReadOnlySpan<double> coefficients, Span<Vector512<double>> slopes)
        where TFamily : struct, IFamily
        where TBlock : struct, IBlock<TBlock>
        where TGradient : struct
        where TWeights : struct
    {
        Vector256<double> sum = default, product = Vector256<double>.One;
        var (hasOffset, columns) = (design.HasOffset, design.Columns);
        var extras = run.Wide;
        for (var block = 0; block * columns < run.Cells.Length; block++)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(run.Cells), block * columns);
            var even = hasOffset ? Unsafe.Add(ref first, coefficients.Length) : default;
            var odd = extras.IsEmpty ? default : extras[block];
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

            ref var response = ref Unsafe.Add(ref first, columns - 1);
            var residual = typeof(TWeights) == typeof(With)
                ? TFamily.AddWeighted(even + odd, response, run.Weights[block], ref sum)
                : TFamily.Add(even + odd, response, ref sum, ref product);
            if (typeof(TGradient) == typeof(With))
            {
                foreach (ref var slope in slopes)
                {
                    TBlock.AddProducts(ref slope, first, residual);
                    first = ref Unsafe.Add(ref first, 1);
                }

                if (!extras.IsEmpty)
                {
                    extras[block] = residual;
                }
            }
        }

        return (VectorSums.Total(sum), product[0] * product[1] * product[2] * product[3]);
    }

    /// <summary>Blocks that share a logarithm.</summary>
    private ref struct Blocks<TBlock>
    {
        public ReadOnlySpan<TBlock> Cells, Weights;

        /// <summary>
        /// Brings the wide strips' part of each row's predictor, if any, and takes back its residual.
        /// </summary>
        public Span<TBlock> Wide;
    }

    // Type arguments that make the JIT compile the loop apart for each case, and drop the work that a case lacks.
    private struct With;

    private struct Without;
}
