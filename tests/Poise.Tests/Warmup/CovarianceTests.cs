using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using Poise.Numerics;
using Poise.Tuning.Covariance;

namespace Poise.Tests.Warmup;

public sealed class CovarianceTests
{
    [Fact]
    public void The_fit_is_exact_on_a_Gaussian_from_draws_that_have_not_mixed()
    {
        var covariance =
            Matrix<double>.Build.DenseOfArray(new[,] { { 4, 1.9, 0 }, { 1.9, 1, 0.01 }, { 0, 0.01, 0.01 } });
        var random = new RandomSource(1);
        double[] RandomPoint() => [5 + random.NextUniform(), random.NextUniform(), random.NextUniform()];
        double[][] points = [.. Enumerable.Range(0, 12).Select(_ => RandomPoint())];
        double[][] gradients =
            [.. points.Select(point => (-covariance.Solve(Vector<double>.Build.Dense(point))).ToArray())];

        var fit = FisherFit.WithDirections(ScoredDraws.Centred(points, gradients), [1, 1, 1]);
        var factor = Matrix<double>.Build.DenseOfColumnArrays(fit.Columns());

        // Directions within a factor exp(1/4) of the diagonal's are left alone.
        var ratios = covariance.Solve(factor.TransposeAndMultiply(factor)).Evd().EigenValues;
        Assert.All(ratios, ratio => Assert.InRange(Math.Log(ratio.Real), -0.25, 0.25));
    }

    [Fact]
    public void A_low_rank_factor_multiplies_transposes_inverts_and_is_stored()
    {
        double[][] directions = [[0.6, 0.8, 0], [0, 0, 1]];
        var factor = Preconditioner.LowRank([1, 2, 3], new Stretches(directions, [5, 0.1], []));
        var along = Matrix<double>.Build.DenseOfColumnArrays(directions);
        var stretch = along * Matrix<double>.Build.DenseOfDiagonalArray([4, -0.9]) * along.Transpose();
        var plain = Matrix<double>.Build.DenseOfDiagonalArray([1, 2, 3])
            * (Matrix<double>.Build.DenseIdentity(3) + stretch);
        Assert.Equal(plain.RowNorms(2).ToArray(), factor.Widths(), (a, b) => Math.Abs(a - b) < 1e-12);
        factor = factor.Times(Preconditioner.Diagonal([2, 0.5, 7]));
        plain *= Matrix<double>.Build.DenseOfDiagonalArray([2, 0.5, 7]);
        var x = Vector<double>.Build.Dense([0.3, -1, 2]);
        static void Same(Vector<double> expected, double[] actual) =>
            Assert.Equal(expected.ToArray(), actual, (a, b) => Math.Abs(a - b) < 1e-12);

        Same(plain * x, factor.Times(x.ToArray()));
        Same(plain.RowNorms(2), factor.Quickest().Widths());
        Assert.Equal(Math.Log(plain.Determinant()), factor.LogDeterminant, 1e-12);
        var result = new double[3];
        factor.Whiten([0, 0, 0], x.ToArray(), result);
        Same(plain.Solve(x), result);
        factor.MultiplyTransposed(x.ToArray(), result);
        Same(plain.TransposeThisAndMultiply(x), result);
        factor.Unwhiten(result);
        Same(x, result);

        using var bytes = new MemoryStream();
        factor.Sync(Persistence.Archive.Saving(bytes));
        bytes.Position = 0;
        Same(plain * x, Preconditioner.Identity(3).Sync(Persistence.Archive.Loading(bytes)).Times(x.ToArray()));
    }

    [Fact]
    public void There_is_no_cliff_above_100_dimensions()
    {
        var data = Lab.Json(Repository.Shared("cases/105-levels.csv"));
        var result = Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,"
            + $"'target':{{'type':'linear-regression','data':'{data}','formula':'y ~ x + factor(g)'}},"
            + "'proposal':'hamiltonian','iterations':1000}");

        // With 95 levels Poise 1.0 had 891.
        Assert.InRange(result.Summary.Variables.Min(variable => variable.EssBulk), 891, double.MaxValue);
    }

    [Fact]
    public void Correlated_directions_are_learned_among_400_scales() => Converges(400);

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void Correlated_directions_are_learned_among_5000_scales() => Converges(5000);

    // Standard deviations from 10⁻³ to 10³. Before that scaling, the covariance is 1 + Σ (λ − 1)·uuᵀ.
    private static void Converges(int dimension)
    {
        double[] variances = [1000, 200, 0.005];
        double Sd(int i) => Math.Pow(10, (6.0 * (i * 37 % dimension) / dimension) - 3);
        double[] sds = [.. Enumerable.Range(0, dimension).Select(Sd)];

        // One direction over half of the coordinates, one over ten, and one over two.
        (int From, int Count)[] supports = [(0, dimension / 2), (dimension / 2, 10), (dimension - 2, 2)];
        var target = new TargetOf(Parameter.Vector("x", dimension), (x, gradient) =>
        {
            TensorPrimitives.Divide(x, sds, gradient);
            foreach (var (k, (from, count)) in supports.Index())
            {
                var part = gradient.Slice(from, count);
                var mean = TensorPrimitives.Sum<double>(part) / count;
                TensorPrimitives.Add(part, ((1 / variances[k]) - 1) * mean, part);
            }

            TensorPrimitives.Divide(gradient, sds, gradient);
            TensorPrimitives.Negate(gradient, gradient);
            return TensorPrimitives.Dot(x, gradient) / 2;
        });
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target.Choice(), Proposal = "nuts" });

        TestContext.Current.SendDiagnosticMessage(
            $"{result.Conclusion} {target.Calls} gradients. {string.Join(' ', result.Warnings)}");
        Assert.StartsWith("The 4 chains agree", result.Conclusion, StringComparison.Ordinal);
        foreach (var (k, (from, count)) in supports.Index())
        {
            Expect.Moments(result, $"x[{from + 1}]", 0, sds[from] * Math.Sqrt(1 + ((variances[k] - 1) / count)));
        }

        // A diagonal alone would need trees some √(1000 / 0.005) times as long.
        Assert.All(result.Chains, chain => Assert.InRange(chain.Trees!.MeanSteps, 3, 64));
    }
}
