extern alias framework;
extern alias regression;

using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CsCheck;
using framework::Poise.Numerics;
using Poise.Diagnostics;
using Poise.Plugins.Regression.Families;
using Poise.Plugins.Regression.FastDensities;
using Poise.Plugins.Regression.Numerics;
using Poise.Plugins.Targets.Numerics;
using Poise.Sampling;
using Poise.Units;
using TileExp = regression::Poise.Numerics.VectorExp;

namespace Poise.Tests.Numerics;

/// <summary>Each vector routine against plain arithmetic, at lengths that enter every loop and remainder.</summary>
public sealed class VectorCodeTests
{
    private static readonly Gen<(double[] X, double[] Y)> Pairs = Gen.Int[1, 70].SelectMany(
        length => Gen.Select(Gen.Double[-9, 9].Array[length], Gen.Double[-9, 9].Array[length]));

    [Fact]
    public void Sums_and_products_equal_plain_arithmetic() => Property.Holds(Pairs, pair =>
    {
        var (x, y) = pair;
        Assert.Equal(x.Sum(), VectorMath.Sum(x), 1e-11);
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), VectorMath.Dot(x, y), 1e-10);
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), VectorMath.ShortDot(x, y), 1e-10);
        Assert.Equal(x.Zip(y, (a, b) => (a - b) * (a - b)).Sum(), VectorMath.SquaredDistance(x, y), 1e-10);
        Assert.Equal(x.Sum(a => a * a), PowerSums.Squares(x, withSum: true, out var sum), 1e-10);
        Assert.Equal(x.Sum(), sum, 1e-11);
        double[] added = [.. y];
        VectorMath.AddScaled(added, 0.3, x);
        Assert.Equal(x.Zip(y, (a, b) => b + (0.3 * a)), added);
    });

    [Fact]
    public void Four_rows_have_the_very_sums_that_each_has_alone() => Property.Holds(Pairs, pair =>
    {
        double[][] rows = [pair.X, pair.Y, [.. pair.X.Reverse()], [.. pair.X.Zip(pair.Y, (x, y) => x * y)]];
        double[] spaced = [.. rows.SelectMany(row => row.Append(double.NaN))];
        var squares = PowerSums.SquaresOfFour(spaced.AsSpan(..^1), pair.X.Length + 1, withSums: true, out var sums);
        Assert.All(rows, (row, k) =>
            Assert.Equal((PowerSums.Squares(row, withSum: true, out var sum), sum), (squares[k], sums[k])));
    });

    [Fact]
    public void Log_ratios_stop_before_the_vector_with_an_extreme_one() => Property.Holds(Pairs, pair =>
    {
        var (x, y) = pair;
        double[] corrections = [.. y.Select(value => value / 3)], ratios = new double[x.Length];
        x[^1] = x[0] > 0 ? double.NaN : x[^1];
        double[] plain = [.. x.Select((value, i) => value - y[i] + corrections[i])];
        var done = VectorMath.LogRatios(x, y, corrections, 13, ratios);
        Assert.Equal(plain.TakeWhile(ratio => Math.Abs(ratio) < 13).Count() / 4 * 4, done);
        Assert.Equal(plain[..done], ratios[..done]);
    });

    [Fact]
    public void A_row_steps_along_a_direction() => Property.Holds(Pairs, pair =>
    {
        Rows rows = new(4, pair.X.Length), moved = new(1, pair.X.Length);
        pair.X.CopyTo(rows[0]);
        pair.Y.CopyTo(rows[1]);
        VectorMath.StepRows(rows, 0, [0.7], rows.Block(1, 1), moved);
        VectorMath.CopyRow(moved, 0, rows, 3);
        Assert.Equal(pair.X.Zip(pair.Y, (x, y) => Math.FusedMultiplyAdd(0.7, y, x)), rows[3].ToArray());
    });

    [Fact]
    public void Rows_times_a_vector_and_their_combinations_equal_plain_arithmetic() => Property.Holds(Pairs, pair =>
    {
        var (x, y) = pair;
        double[][] rows = [y, x, [.. y.Reverse()]];
        double[] products = new double[3], weights = [0.3, -2, 1.5], sum = [.. x];
        MatrixMath.Multiply(rows, x, products);
        MatrixMath.AddCombination(sum, rows, weights);
        Assert.All(rows, (row, k) => Assert.Equal(x.Zip(row, (a, b) => a * b).Sum(), products[k], 1e-10));
        Assert.All(
            x, (value, i) => Assert.Equal(value + rows.Zip(weights, (row, w) => w * row[i]).Sum(), sum[i], 1e-12));
    });

    [Fact]
    public void Elementwise_arithmetic_equals_plain_arithmetic() => Property.Holds(Pairs, pair =>
    {
        var (x, y) = pair;
        double[] products = [.. x], standardized = [.. x];
        Elementwise.Multiply(products, y, products);
        Elementwise.Standardize(standardized, 0.3, 1.7, standardized);
        Assert.Equal(x.Zip(y, (a, b) => a * b), products);
        Assert.Equal(x.Select(a => (a - 0.3) * 1.7), standardized);
    });

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 1e-150)]
    [InlineData(40, 1e150)]
    public void A_triangular_factor_has_the_covariance_of_the_matrix_it_came_from(int size, double unit)
    {
        var matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Random(size, size, seed: 1);
        var expected = matrix.TransposeAndMultiply(matrix).Cholesky().Factor;
        var lower = Decompositions.Triangular((matrix * unit).ToRowArrays());
        Assert.All(
            expected.EnumerateIndexed(), cell => Assert.Equal(cell.Item3, lower[cell.Item1][cell.Item2] / unit, 1e-9));
    }

    [Fact]
    public void The_floor_of_a_uniforms_logarithm_is_just_below_it()
    {
        var walk = Lab.Plugin<IProposal>("random-walk");
        var noise = new StepNoise(new("walk", walk), 1, Poise.Randomness.Xoshiro.FromSeed(1));
        for (var step = 0; step < 100_000; step++)
        {
            noise.MoveTo(step);
            Assert.InRange(Math.Log(noise.Uniform) - noise.LogUniformFloor, 0, 0.06);
        }
    }

    [Fact]
    public void A_preconditioner_multiplies_transposes_and_inverts() => Property.Holds(Pairs, pair =>
    {
        var (x, y) = pair;
        var indices = Enumerable.Range(0, x.Length).ToArray();
        double Lower(int i, int j) => j > i ? 0 : i == j ? 2 + Math.Abs(y[i]) : y[(i * j) % y.Length] / 50;
        var factor = Preconditioner.Dense([.. indices.Select(i => indices.Select(j => Lower(i, j)).ToArray())]);
        double[] product = new double[x.Length], transposed = new double[x.Length], back = new double[x.Length];
        factor.Multiply(x, product);
        factor.MultiplyTransposed(x, transposed);
        factor.Whiten(new double[x.Length], product, back);
        Assert.All(indices, i =>
        {
            Assert.Equal(indices.Sum(j => Lower(i, j) * x[j]), product[i], 1e-10);
            Assert.Equal(indices.Sum(j => Lower(j, i) * x[j]), transposed[i], 1e-10);
            Assert.Equal(x[i], back[i], 1e-10);
        });
    });

    [Fact]
    public void Exp_is_as_accurate_as_it_states() => Property.Holds(Gen.OneOf(Gen.Double[-708, 708], Gen.Double[-2, 2]).Array[16], x =>
    {
        var result = Exp<NarrowTile>(x);
        Assert.All(x, (value, i) => Expect.Relative(Math.Exp(value), result[i], 1e-16 * (4 + (Math.Abs(value) / 3))));
    });

    [Fact]
    public void Both_widths_of_tile_round_alike() => Property.Holds(Gen.Double[-30, 30].Array[32], x =>
    {
        Assert.Equal(Likelihood<BinomialFamily.Tiles, NarrowTile>(x), Likelihood<BinomialFamily.Tiles, WideTile>(x));
        Assert.Equal(Likelihood<PoissonFamily.Tiles, NarrowTile>(x), Likelihood<PoissonFamily.Tiles, WideTile>(x));
    });

    [Fact]
    public void Streamed_autocorrelations_equal_the_textbook_ones() => Property.Holds(Gen.Double[-9, 9].Array[12, 90], x =>
    {
        int[] lags = [1, 2, 7];
        var sums = new LagSums(series: 6, lags);
        foreach (var value in x)
        {
            sums.Current[5] = value;
            sums.Append();
        }

        Assert.All(lags, (lag, k) => Assert.Equal(Autocovariance(x, lag) / Autocovariance(x, 0), sums.Autocorrelation(5, k), 1e-10));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(13)]
    [InlineData(4095)]
    [InlineData(4500)]
    public void Direct_and_Fourier_autocovariances_equal_the_textbook_ones(int lag)
    {
        var x = new double[10_002];
        new RandomSource(1).FillNormal(x);
        Assert.Equal(
            (Autocovariance(x[..5001], lag) + Autocovariance(x[5001..], lag)) / 2,
            new SplitChains(1, x.Length).Load(x).Autocovariance(lag),
            1e-12);
    }

    [Fact]
    public void The_bucket_sort_sorts() => Property.Holds(Gen.OneOf(Gen.Double[-3, 3], Gen.Const(1.0), Gen.Double[-1e300, 1e300]).Array[1, 700], x =>
    {
        var sorted = new SortedDraws(1, x.Length);
        sorted.Load(x);
        Assert.Equal(x.Order(), sorted.Values.ToArray());
        Assert.Equal(x.Order(), sorted.Positions.ToArray().Select(position => x[position]));
    });

    [Fact]
    public void A_histogram_gives_quantiles_to_two_percent() => Property.Holds(Gen.OneOf(Gen.Long[0, 200], Gen.Long[0, 1L << 40]).Array[100], counts =>
    {
        var histogram = new CountHistogram();
        Array.ForEach(counts, histogram.Add);
        var exact = counts.Order().ElementAt(74);
        Assert.InRange(histogram.Quantile(0.75), exact, exact < 128 ? exact : exact * 1.02);
        Assert.Equal((counts.Max(), counts.Average()), (histogram.Maximum, histogram.Mean));
    });

    [Fact]
    public void Numbers_are_written_as_the_runtime_writes_them()
    {
        var (random, bytes) = (new RandomSource(1), new byte[32]);
        for (var i = 0; i < 2_500_000; i++)
        {
            var value = (i % 5) switch
            {
                0 => random.NextNormal(),
                1 => random.NextNormal() * Math.Exp(12 * random.NextNormal()),
                2 => Math.BitDecrement(Math.Pow(10, (i / 5 % 24) - 8)) * (1 + (i / 120 % 9 * 1.2e-16)),
                3 => Math.Round(random.NextNormal() * Math.Exp(8 * random.NextNormal()), i / 5 % 16),
                _ => Math.ScaleB(Math.Round(random.NextNormal() * 1e9), -(i / 5 % 50)),
            };
            var written = Hosting.Files.ShortestDecimal.Write(value, bytes);
            Assert.Equal(Lab.Text(value), System.Text.Encoding.ASCII.GetString(bytes, 0, written));
        }
    }

    private static double[] Exp<T>(double[] x)
        where T : struct, ITile<T> =>
        MemoryMarshal.Cast<T, double>([TileExp.InRange(MemoryMarshal.Cast<double, T>(x.AsSpan())[0])]).ToArray();

    private static (Vector256<double> Sum, Vector256<double> Product, Vector512<double> Slopes) Likelihood<TLikelihood, T>(double[] x)
        where TLikelihood : ITileLikelihood
        where T : struct, ITile<T>
    {
        var tiles = MemoryMarshal.Cast<double, T>(x.AsSpan());
        var (sum, product, slopes) = (Vector256<double>.One, Vector256<double>.One, Vector512<double>.One);
        T.AddProducts(ref slopes, tiles[0], TLikelihood.Add(tiles[0], tiles[1], ref sum, ref product));
        return (sum, product, slopes);
    }

    private static double Autocovariance(double[] x, int lag) =>
        x.Average() is var mean ? x.Zip(x.Skip(lag), (a, b) => (a - mean) * (b - mean)).Sum() / x.Length : 0;
}
