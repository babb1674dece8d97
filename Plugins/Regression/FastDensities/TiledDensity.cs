using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.FastDensities;

/// <summary>A generalised linear model's log posterior, up to a constant, and its gradient, in one pass.</summary>
internal sealed class TiledDensity<TLikelihood> : IFastDensity
    where TLikelihood : struct, ITileLikelihood
{
    // The product of a run's 960 factors in (1, 2] stays below the largest double.
    private const int TilesPerLogarithm = 60;

    private readonly TiledDesign _design;
    private readonly NormalPrior _prior;

    // What the rows of zeros that fill up the design add to the log likelihood.
    private readonly double _filler;

    public TiledDensity(Design design, NormalPrior prior)
    {
        (_design, _prior) = (new(design, TLikelihood.Code), prior);
        Vector256<double> sum = default, product = Vector256<double>.One;
        TLikelihood.Add<NarrowTile>(default, default, ref sum, ref product);
        var ofTile = Vector256.Sum(sum) - (Vector256<double>.Count * Math.Log(product[0]));
        _filler = _design.FillerRows * (ofTile / TiledDesign.TileRows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var logLikelihood = Vector512.IsHardwareAccelerated
            ? LogLikelihood<WideTile>(_design, point, gradient)
            : LogLikelihood<NarrowTile>(_design, point, gradient);
        return logLikelihood - _filler + _prior.LogDensity(point, gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogLikelihood<TTile>(
        TiledDesign design, ReadOnlySpan<double> coefficients, Span<double> gradient)
        where TTile : struct, ITile<TTile>
    {
        const int Rows = TiledDesign.TileRows;
        var (columns, isWide) = (design.DenseColumns, design.WideStrips.Length > 0);
        Span<Vector512<double>> slopes = stackalloc Vector512<double>[gradient.IsEmpty ? 0 : columns.Length];
        Span<double> gathered = stackalloc double[isWide ? columns.Length : 0];
        Span<double> byRow = stackalloc double[isWide ? TilesPerLogarithm * Rows : 0];
        for (var j = 0; j < gathered.Length; j++)
        {
            gathered[j] = coefficients[columns[j]];
        }

        gradient.Clear();
        var dense = isWide ? gathered : coefficients[..columns.Length];
        var logLikelihood = 0.0;
        for (var first = 0; first < design.Tiles;)
        {
            var end = first < design.PlainTiles ? design.PlainTiles : design.Tiles;
            var count = Math.Min(TilesPerLogarithm, end - first);
            var wide = isWide ? byRow[..(count * Rows)] : default;
            wide.Clear();
            foreach (var strip in design.WideStrips)
            {
                strip.Gather(first * Rows, coefficients, wide);
            }

            var isPlain = first < design.PlainTiles;
            var cells = MemoryMarshal.Cast<double, TTile>(design.Values);
            var weights = isPlain ? [] : design.Weights.AsSpan((first - design.PlainTiles) * Rows);
            var run = new Tiles<TTile>
            {
                Cells = cells.Slice(first * design.Columns, count * design.Columns),
                Weights = MemoryMarshal.Cast<double, TTile>(weights),
                Wide = MemoryMarshal.Cast<double, TTile>(wide),
            };
            var (sum, product) = (gradient.IsEmpty, isPlain) switch
            {
                (true, true) => Run<TTile, Without, Without>(design, run, dense, slopes),
                (true, false) => Run<TTile, Without, With>(design, run, dense, slopes),
                (false, true) => Run<TTile, With, Without>(design, run, dense, slopes),
                (false, false) => Run<TTile, With, With>(design, run, dense, slopes),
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
            gradient[columns[j]] += VectorMath.Total(slopes[j]);
        }

        return logLikelihood;
    }

    // It calls nothing, since across a call the running sum and product would be kept in memory.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static (double Sum, double Product) Run<TTile, TGradient, TWeights>(
        TiledDesign design, in Tiles<TTile> run, ReadOnlySpan<double> coefficients, Span<Vector512<double>> slopes)
        where TTile : struct, ITile<TTile>
        where TGradient : struct
        where TWeights : struct
    {
        Vector256<double> sum = default, product = Vector256<double>.One;
        var (hasOffset, columns) = (design.HasOffset, design.Columns);
        var extras = run.Wide;
        for (var tile = 0; tile * columns < run.Cells.Length; tile++)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(run.Cells), tile * columns);
            var even = hasOffset ? Unsafe.Add(ref first, coefficients.Length) : default;
            var odd = extras.IsEmpty ? default : extras[tile];
            ref var column = ref first;
            var j = 0;
            for (; j < coefficients.Length - 1; j += 2)
            {
                even = TTile.MultiplyAdd(column, TTile.All(coefficients[j]), even);
                odd = TTile.MultiplyAdd(Unsafe.Add(ref column, 1), TTile.All(coefficients[j + 1]), odd);
                column = ref Unsafe.Add(ref column, 2);
            }

            if (j < coefficients.Length)
            {
                even = TTile.MultiplyAdd(column, TTile.All(coefficients[j]), even);
            }

            ref var response = ref Unsafe.Add(ref first, columns - 1);
            var residual = typeof(TWeights) == typeof(With)
                ? TLikelihood.AddWeighted(even + odd, response, run.Weights[tile], ref sum)
                : TLikelihood.Add(even + odd, response, ref sum, ref product);
            if (typeof(TGradient) == typeof(With))
            {
                foreach (ref var slope in slopes)
                {
                    TTile.AddProducts(ref slope, first, residual);
                    first = ref Unsafe.Add(ref first, 1);
                }

                if (!extras.IsEmpty)
                {
                    extras[tile] = residual;
                }
            }
        }

        return (VectorMath.Total(sum), product[0] * product[1] * product[2] * product[3]);
    }

    /// <summary>Tiles that share a logarithm.</summary>
    private ref struct Tiles<TTile>
    {
        public ReadOnlySpan<TTile> Cells, Weights;

        /// <summary>
        /// Brings the wide strips' part of each row's predictor, if any, and takes back its residual.
        /// </summary>
        public Span<TTile> Wide;
    }

    // Type arguments that make the JIT compile the loop apart for each case, and drop the work that a case lacks.
    private struct With;

    private struct Without;
}
