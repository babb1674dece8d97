extern alias framework;

using framework::Poise.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Poise.Tests.Numerics;

public sealed class CholeskyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(90)]
    public void The_factor_and_its_inverse_are_MathNets(int size)
    {
        var draws = Matrix<double>.Build.Random(2 * size, size, seed: 1);
        var covariance = draws.TransposeThisAndMultiply(draws);
        var upper = Decompositions.Transposed(Cholesky.Of(size, (i, j) => covariance[i, j], tolerance: 0).Lower);
        var inverse = Decompositions.InverseOfUpper(upper, size);
        var expected = covariance.Cholesky().Factor.Transpose();
        Assert.Equal(0, (expected - Matrix<double>.Build.DenseOfRowArrays(upper)).FrobeniusNorm(), 1e-11);
        Assert.Equal(0, (expected.Inverse() - Matrix<double>.Build.DenseOfRowArrays(inverse)).FrobeniusNorm(), 1e-11);
    }

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(0, 0, 0)]
    [InlineData(0, -1, 0)]
    [InlineData(double.NaN, double.NaN, double.NaN)]
    [InlineData(1, double.PositiveInfinity, 1)]
    public void A_dependent_variable_leaves_the_others_as_they_would_be(double before, double variance, double after)
    {
        double[][] covariance = [[4], [before, variance], [2, after, 10]];
        var factor = Cholesky.Of(3, (i, j) => covariance[i][j], tolerance: 1e-12);
        Assert.Equal([0, 2], factor.Independent);
        Assert.Equal([1, 0, 3], factor.Lower[2]);
    }

    [Fact]
    public void A_packed_triangle_is_NaN_from_its_first_bad_pivot()
    {
        double[] triangle = [4, 2, 1, 2, 1, 10];
        PackedCholesky.Factor(triangle);
        Assert.Equal([2, 1, double.NaN, 1, double.NaN, double.NaN], triangle);
    }
}
