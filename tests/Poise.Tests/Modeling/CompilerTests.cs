using MathNet.Numerics.LinearAlgebra;
using Poise.Modeling;
using static Poise.Modeling.Language;
using Plain = MathNet.Numerics.Distributions;

namespace Poise.Tests.Modeling;

/// <summary>
/// Each kind of program beside the same density in plain arithmetic. Flat priors keep the twins short.
/// </summary>
public sealed class CompilerTests
{
    /// <summary>Sizes that run one by one, in lanes with a ragged end, and in tiles.</summary>
    public static TheoryData<int> Sizes => [3, 45, 2600];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_multilevel_model_is_the_same_in_a_loop_and_in_vectors(int rows)
    {
        double[] x = Probe.Normals(1, rows), y = Probe.Normals(2, rows);
        int[] level = [.. Probe.Normals(3, rows).Select(z => (int)Math.Abs(z * 100) % 11)];
        LambdaModel Model(bool inLoop) => new(() =>
        {
            var alpha = Sample("alpha", Flat(), 11);
            Real beta = Sample("beta", Flat()), sigma = Exp(Sample("s", Flat()));
            for (var i = 0; inLoop && i < rows; i++)
            {
                Observe("y", Normal(alpha[level[i]] + (beta * x[i]), sigma), y[i]);
            }

            if (!inLoop)
            {
                Observe("y", Normal(alpha[level] + (beta * x), sigma), y);
            }
        });

        double Twin(double[] p) =>
            Enumerable.Range(0, rows).Sum(i => Plain.Normal.PDFLn(p[level[i]] + (p[11] * x[i]), Math.Exp(p[12]), y[i]));
        Agree(Model(inLoop: true), Twin);
        Agree(Model(inLoop: false), Twin);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_design_matrix_with_repeated_rows_and_weights(int rows)
    {
        const int Columns = 5;
        var x = Probe.Normals(1, rows * Columns);
        Array.Copy(x, 0, x, 2 * Columns, Columns);
        double[] counts = [.. Probe.Normals(2, rows).Select(z => Math.Floor(Math.Abs(2 * z)))];
        double[] weights = [.. Enumerable.Range(0, rows).Select(i => i % 3 * 1.5)];
        var model = new LambdaModel(() =>
            Observe("y", PoissonLog(new DataMatrix(rows, Columns, x) * Sample("b", Flat(), Columns)), counts, weights));

        double Mean(double[] p, int i) => Math.Exp(p.Select((b, j) => b * x[(i * Columns) + j]).Sum());
        Agree(model, p =>
            Enumerable.Range(0, rows).Sum(i => weights[i] * Plain.Poisson.PMFLn(Mean(p, i), (int)counts[i])));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_variance_recurrence(int length)
    {
        var y = Probe.Normals(1, length);
        var model = new LambdaModel(() =>
        {
            var p = Sample("p", Flat(), 3);
            Real s = 0.5;
            foreach (var value in y)
            {
                Observe("y", Normal(p[0], s), value);
                s = Sqrt(Exp(p[1]) + (0.2 * Square(value - p[0])) + (InverseLogit(p[2]) * s * s));
            }
        });

        Agree(model, p =>
        {
            double s = 0.5, total = 0;
            foreach (var value in y)
            {
                total += Plain.Normal.PDFLn(p[0], s, value);
                s = Math.Sqrt(Math.Exp(p[1]) + (0.2 * Math.Pow(value - p[0], 2)) + (s * s / (1 + Math.Exp(-p[2]))));
            }

            return total;
        });
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void A_forward_recursion_over_hidden_states(int states)
    {
        var y = Probe.Normals(1, 40);
        var model = new LambdaModel(() =>
        {
            var mu = Sample("mu", Flat(), states);
            var logMove = Sample("move", Flat(), states, states);
            Vector forward = new(states);
            foreach (var value in y)
            {
                var before = forward;
                Real[] arrivals = [.. Enumerable.Range(0, states).Select(k => LogSumExp(before + logMove.Column(k)))];
                forward = arrivals + Normal(mu, 1).LogDensity(value);
            }

            AddLogDensity(LogSumExp(forward));
        });

        Agree(model, p => Math.Log(y.Aggregate(Enumerable.Repeat(1.0, states).ToArray(), (before, value) =>
        [
            .. Enumerable.Range(0, states).Select(k => Plain.Normal.PDF(p[k], 1, value)
                * before.Select((chance, j) => chance * Math.Exp(p[states + (j * states) + k])).Sum()),
        ]).Sum()));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_mixture(int rows)
    {
        var y = Probe.Normals(1, rows, 3);
        var model = new LambdaModel(() =>
        {
            var p = Sample("p", Flat(), 4);
            Observe("y", Mixture(InverseLogit(p[3]), Normal(p[0], 1), Normal(p[1], Exp(p[2]))), y);
        });

        Agree(model, p => y.Sum(value => Math.Log(
            (Plain.Normal.PDF(p[0], 1, value) / (1 + Math.Exp(-p[3])))
            + (Plain.Normal.PDF(p[1], Math.Exp(p[2]), value) / (1 + Math.Exp(p[3]))))));
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(21, 67)]
    public void Crossed_effects(int items, int people)
    {
        var y = Probe.Normals(1, items * people);
        var model = new LambdaModel(() =>
        {
            Vector a = Sample("a", Flat(), items), theta = Sample("theta", Flat(), people);
            for (var k = 0; k < y.Length; k++)
            {
                Observe(
                    "y", BernoulliLogit(Exp(a[k / people]) * (theta[k % people] - a[k / people])), y[k] > 0 ? 1 : 0);
            }
        });

        Agree(model, p => y.Select((value, k) => -Math.Log(1 + Math.Exp(
            -Math.Sign(value) * Math.Exp(p[k / people]) * (p[items + (k % people)] - p[k / people])))).Sum());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(13)]
    public void A_covariance_that_depends_on_parameters(int size)
    {
        double[] x = Probe.Normals(1, size), y = Probe.Normals(2, size);
        var model = new LambdaModel(() =>
        {
            var p = Sample("p", Flat(), 3);
            var covariance = new Real[size, size];
            for (var k = 0; k < size * size; k++)
            {
                covariance[k / size, k % size] = Exp(p[0] - (Square(x[k / size] - x[k % size]) * Exp(p[1])));
            }

            Observe("y", MultivariateNormal(p[2], covariance + Identity(size)), y);
        });

        Agree(model, p =>
        {
            var factor = CreateMatrix.Dense(size, size, (i, j) =>
                Math.Exp(p[0] - (Math.Pow(x[i] - x[j], 2) * Math.Exp(p[1]))) + (i == j ? 1 : 0)).Cholesky();
            var residual = CreateVector.Dense(y) - p[2];
            return -0.5 * ((residual * factor.Solve(residual)) + factor.DeterminantLn + (size * Math.Log(Math.Tau)));
        });
    }

    [Theory]
    [InlineData(45, 0)]
    [InlineData(2600, 0)]
    [InlineData(2600, 1e6)]
    public void Rows_that_share_a_mean_and_a_scale_are_pooled_without_loss(int rows, double origin)
    {
        var y = Array.ConvertAll(Probe.Normals(1, rows), value => origin + Math.Round(value, 1));
        double[] weights = [.. Enumerable.Range(0, rows).Select(i => i % 4 * 0.5)];
        int[] level = [.. Enumerable.Range(0, rows).Select(i => i < 3 ? 7 + i : i % 7)];
        int[] arm = [.. Enumerable.Range(0, rows).Select(i => i % 2)];
        var model = new LambdaModel(() => Observe(
            "y", Normal((origin + Sample("m", Flat(), 10))[level], Exp(Sample("s", Flat(), 2))[arm]), y, weights));

        var point = Probe.Normals(7, 12, 0.5);
        var plain = y.Select((value, i) =>
            weights[i] * Plain.Normal.PDFLn(origin + point[level[i]], Math.Exp(point[10 + arm[i]]), value)).Sum();
        Probe.Close(plain, model.LogDensity(point), 1e-11 + (1e-15 * origin));
        if (origin == 0)
        {
            model.HasTrueGradient(point);
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Logistic_terms_share_a_logarithm_at_any_odds(int rows)
    {
        var x = Probe.Normals(1, rows);
        (x[0], x[1], x[2]) = (3000, -3000, 0);
        double[] y = [.. Enumerable.Range(0, rows).Select(i => (double)(i / 2 % 2))];
        var model = new LambdaModel(
            () => Observe("y", BernoulliLogit(Sample("a", Flat()) + (Sample("b", Flat()) * (Vector)x)), y));

        static double LogChance(double logit) => Math.Min(logit, 0) - Math.Log(1 + Math.Exp(-Math.Abs(logit)));
        Agree(model, p => x.Select((value, i) => LogChance(((2 * y[i]) - 1) * (p[0] + (p[1] * value)))).Sum());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    public void A_singular_covariance_has_no_density_however_it_rounds(int size)
    {
        var model = new LambdaModel(() =>
        {
            var (s, covariance) = (Exp(Sample("s", Flat())), Identity(size) * 1);
            (covariance[1, 0], covariance[0, 1], covariance[1, 1]) = (s, s, s * s);
            AddLogDensity(Sum(Cholesky(covariance)));
        });
        Assert.All(Probe.Normals(1, 50), s => Assert.Equal(double.NaN, model.LogDensity([s])));
    }

    [Fact]
    public void A_graph_too_large_to_remember_whole_gives_the_same_density()
    {
        var y = Probe.Normals(1, 80_000);
        var model = new LambdaModel(() =>
        {
            var p = Sample("p", Flat(), 2);
            var covariance = Outer(p, p) + Identity(2);
            Observe("first", MultivariateNormal(0, covariance), [1, 2]);
            Observe("y", Normal(p[0] * y, Exp(p[1])), y);
            Observe("last", MultivariateNormal(0, covariance), [1, 2]);
        });

        double[] pointwise = new double[y.Length + 2], point = [0.3, 0.1];
        model.Predictor().LogLikelihoods(point, pointwise);
        Assert.Equal(pointwise[0], pointwise[^1]);
        var expected = (2 * pointwise[0]) + y.Sum(value => Plain.Normal.PDFLn(0.3 * value, Math.Exp(0.1), value));
        Probe.Close(expected, model.LogDensity(point));
    }

    [Fact]
    public void Threads_share_a_model_and_a_gradient_allocates_nothing()
    {
        var y = Probe.Normals(1, 3000);
        var model = new LambdaModel(() =>
        {
            var mean = new DataMatrix(3000, 2, Probe.Normals(2, 6000)) * Sample("b", Normal(0, 1), 2);
            var lower = Sample("lower", Gamma(2, 1).Truncated(0.5));
            Observe("y", StudentT(Sample("nu", Gamma(2, 0.1)), mean, 1).Truncated(-9 - lower), y);
        });
        double[][] points = [.. Enumerable.Range(0, 4).Select(seed => Probe.Normals(seed, 4))];
        Assert.Equal(points.Select(model.Gradient), points.AsParallel().AsOrdered().Select(model.Gradient));

        var gradient = new double[4];
        model.LogDensity(points[0], gradient);
        model.Constrain(points[0], gradient);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        model.LogDensity(points[1], gradient);
        model.Constrain(points[1], gradient);
        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
    }

    private static void Agree(Model model, Func<double[], double> twin)
    {
        // The second point shows that nothing is left over from the first.
        foreach (var seed in new[] { 7, 8 })
        {
            var point = Probe.Normals(seed, model.Parameters.Count, 0.5);
            Probe.Close(twin(point), model.LogDensity(point));
            model.HasTrueGradient(point);
        }
    }
}
