extern alias framework;

using System.Runtime.Intrinsics;
using CsCheck;
using framework::Poise.Numerics;

namespace Poise.Tests.Numerics;

public sealed class FunctionTests
{
    private static readonly Gen<double> Exponents = Gen.OneOf(Gen.Double[-708, 708], Gen.Double[-2, 2]);

    [Fact]
    public void The_vector_exponential_and_logarithm_are_exact_to_rounding() => Property.Holds(Exponents, x =>
    {
        var (power, fraction) = (Math.Exp(x), Math.Exp(-Math.Abs(x)));
        Expect.Relative(power, VectorExp.Of(Vector512.Create(x))[7], 4.5e-16);
        Assert.Equal(Math.Log(power), VectorLog.Of(Vector512.Create(power))[7], 4.5e-16 * Math.Abs(Math.Log(power)));
        Expect.Relative(Elementary.Log1p(fraction), VectorLog.OfOnePlus(Eight.All(fraction)).Value[7], 7e-16);
    });

    [Fact]
    public void They_keep_to_the_runtimes_at_the_edges()
    {
        var anyNaN = BitConverter.Int64BitsToDouble(-1);
        double[] edges = [0, -800, 800, -745, double.NegativeInfinity, double.PositiveInfinity, anyNaN];
        Assert.All(edges, x => Assert.Equal(Math.Exp(x), VectorExp.Of(Vector512.Create(x))[0]));
        Assert.All(
            [0, -800, double.NegativeInfinity, anyNaN],
            x => Assert.Equal(Math.Exp(x), VectorExp.OfNegative(Vector512.Create(x))[0]));
        Assert.All(
            [0, 1, -1, double.Epsilon, double.PositiveInfinity, anyNaN],
            x => Assert.Equal(Math.Log(x), VectorLog.Of(Vector512.Create(x))[0]));
    }

    [Theory]
    [InlineData(1e-10, 1.00000000005e-10)]
    [InlineData(-0.5, -0.3934693402873666)]
    [InlineData(0.999, 1.7155649053185666)]
    [InlineData(-1, -0.6321205588285577)]
    public void Expm1_and_Log1p_keep_their_digits(double x, double expected)
    {
        Expect.Relative(expected, Elementary.Expm1(x), 1e-15);
        Expect.Relative(x, Elementary.Log1p(expected), 1e-15);
    }

    [Fact]
    public void The_normal_tail_joins_the_distribution_function() =>
        Expect.Relative(Math.Log(StandardNormal.Cdf(-30)), StandardNormal.LogCdf(-30), 1e-12);
}
