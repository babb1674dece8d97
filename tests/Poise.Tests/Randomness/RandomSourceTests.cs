using MathNet.Numerics.Distributions;
using Poise.Randomness;

namespace Poise.Tests.Randomness;

public sealed class RandomSourceTests
{
    [Fact]
    public void Xoshiro_gives_the_reference_sequence()
    {
        // The first outputs of the authors' C code from the state 1, 2, 3, 4.
        var generator = new Xoshiro(1, 2, 3, 4);
        Assert.Equal<ulong>(
            [41943041UL, 58720359, 3588806011781223, 3591011842654386],
            [generator.Next(), generator.Next(), generator.Next(), generator.Next()]);
    }

    [Theory]
    [InlineData(WideZiggurat.ShortestSpan)]
    [InlineData(403)]
    [InlineData(5000)]
    public void The_normal_kernel_equals_eight_plain_generators(int length)
    {
        var actual = new double[length];
        new RandomSource(7).FillNormal(actual);

        var random = new RandomSource(7);
        var parent = new Xoshiro(random.NextBits(), random.NextBits(), random.NextBits(), random.NextBits());
        var lanes = Enumerable.Range(0, 8).Select(lane => parent.Child(lane)).ToArray();
        var expected = Enumerable.Range(0, length).Select(i =>
            i >= length / 8 * 8 ? random.NextNormal() : Ziggurat.FromRectangle(lanes[i % 8].Next()) is var x
                && double.IsNaN(x) ? Ziggurat.FromRemainder(random) : x);
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void Normals_fit_their_distribution_into_the_far_tails()
    {
        // Bins of 1/16 out to ±5, where 2·10⁸ draws still put about 20; the two outermost take the rest.
        const int Blocks = 200_000, Bins = 162;
        var (random, block, counts) = (new RandomSource(1), new double[1000], new long[Bins]);
        var neighbours = 0.0;
        for (var i = 0; i < Blocks; i++)
        {
            random.FillNormal(block);
            foreach (var value in block)
            {
                counts[Math.Clamp((int)((value * 16) + 81), 0, Bins - 1)]++;
            }

            neighbours += (block[0] * block[1]) + (block[2] * block[6]);
        }

        double Below(int edge) => edge == 0 ? 0 : edge == Bins ? 1 : Normal.CDF(0, 1, (edge - 81) / 16.0);
        var terms = counts.Select(
            (count, bin) => 1000.0 * Blocks * (Below(bin + 1) - Below(bin)) is var expected ? Math.Pow(count - expected, 2) / expected : 0).ToArray();
        Assert.InRange(ChiSquared.CDF(Bins - 1, terms.Sum()), 1e-4, 1 - 1e-4);
        Assert.InRange(ChiSquared.CDF(34, terms[..17].Sum() + terms[^17..].Sum()), 1e-4, 1 - 1e-4);
        Expect.Near(0, neighbours, Math.Sqrt(2.0 * Blocks));
    }

    [Fact]
    public void The_remainder_is_the_normal_density_less_the_rectangles()
    {
        // Its small share hides in a test of all normals. Here each sliver is cut into quarters, and the tail is one more bin.
        const int Count = 20_000_000;
        double[] widths = [.. Ziggurat.Widths.Where(double.IsFinite).Append(0).Reverse()];
        double[] edges = [.. widths.Zip(widths[1..]).SelectMany(ends => Enumerable.Range(0, 4).Select(k => double.Lerp(ends.First, ends.Second, k / 4.0))), widths[^1]];
        double Mass(int bin) => bin == edges.Length - 1
            ? Normal.CDF(0, 1, -edges[bin])
            : Normal.CDF(0, 1, -edges[bin]) - Normal.CDF(0, 1, -edges[bin + 1]) - ((edges[bin + 1] - edges[bin]) * Normal.PDF(0, 1, widths[(bin / 4) + 1]));

        var (random, counts) = (new RandomSource(1), new int[edges.Length]);
        for (var i = 0; i < Count; i++)
        {
            counts[~Array.BinarySearch(edges, Math.Abs(Ziggurat.FromRemainder(random))) - 1]++;
        }

        var total = Enumerable.Range(0, edges.Length).Sum(Mass);
        var statistic = counts.Select((count, bin) => Count * Mass(bin) / total is var expected ? Math.Pow(count - expected, 2) / expected : 0).Sum();
        Assert.InRange(ChiSquared.CDF(edges.Length - 1, statistic), 1e-4, 1 - 1e-4);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(10)]
    public void Gammas_pass_a_Kolmogorov_Smirnov_test(double shape)
    {
        const int Count = 100_000;
        var random = new RandomSource(2);
        var distance = Enumerable.Range(0, Count).Select(_ => random.NextGamma(shape)).Order()
            .Select((x, i) => Math.Abs(Gamma.CDF(shape, 1, x) - ((i + 0.5) / Count))).Max();
        Assert.True(distance * Math.Sqrt(Count) < 2.23, $"The distance {distance} is past the 10⁻⁴ point.");
    }

    [Fact]
    public void A_Poisson_coin_lands_heads_with_the_exponential_of_its_integral()
    {
        var random = new RandomSource(3);
        var heads = Enumerable.Range(0, 200_000).Average(_ => PoissonCoin.Flip(random, 0, 1.5, 4, 1.0, static (factor, t) => factor * t * t));
        Expect.Near(Math.Exp(-1.125), heads, Math.Sqrt(0.25 / 200_000));
        Assert.Equal(-1, PoissonCoin.Flip(random, 0, 100, 1, 2.0, static (height, _) => height));
    }
}
