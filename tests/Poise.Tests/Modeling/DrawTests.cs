using MathNet.Numerics.Statistics;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>Draws and means are held to the densities, which <see cref="DensityTests"/> holds to R's.</summary>
public sealed class DrawTests
{
    private const int Count = 4000;

    private static readonly Distribution[] Scalars =
    [
        Normal(1, 2), HalfNormal(2), StudentT(5, 1, 2), StudentT(0.5, 0, 1), HalfStudentT(6, 2), Cauchy(1, 2),
        HalfCauchy(2), Beta(0.3, 2), Mixture(0.25, PointMass(0), Poisson(2)),
        LogNormal(1, 0.5), Exponential(3), Gamma(0.2, 3), Gamma(40, 2), InverseGamma(6, 2), Weibull(1.5, 2),
        Uniform(-1, 3), Laplace(1, 2), Logistic(1, 2), Bernoulli(0.3), BernoulliLogit(1), Binomial(9, 0.3),
        BinomialLogit(5000, -1), BetaBinomial(30, 2, 0.5), Poisson(3.5), PoissonLog(7), NegativeBinomial(4, 1.5),
        NegativeBinomialLog(3, 0.4), Categorical([0.2, 0.3, 0.5]), CategoricalLogit([1, 0, 2, -1, 0]),
        OrderedLogistic(0.4, [-1, 1]), Mixture(0.3, Normal(-2, 1), Gamma(3, 1)),
        Normal(0, 1).Truncated(-1, 2), Normal(0, 1).Truncated(upper: -9), Poisson(0.5).Truncated(6),
        Poisson(3).Censored(1, 4),
    ];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Scalars.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Draws_follow_the_distribution_and_have_its_mean(int index)
    {
        var (distribution, random) = (Scalars[index], new RandomSource(index));
        double[] draws = [.. Enumerable.Range(0, Count).Select(_ => distribution.Draw(random, x => (double)x)).Order()];
        double Cdf(double x) => distribution.Support.IsDiscrete
            ? Enumerable.Range(0, (int)x + 1).Sum(k => (double)Exp(distribution.LogDensity(k)))
            : (double)Exp(distribution.LogCdf(x));

        // Kolmogorov's bound, which right draws exceed once in 16,000 times.
        var bound = Math.Sqrt(Math.Log(2 * 16_000) / (2 * Count));
        foreach (var x in draws.Where((_, i) => i % 100 == 50).Distinct())
        {
            Assert.InRange((draws.Count(draw => draw <= x) / (double)Count) - Cdf(x), -bound, bound);
        }

        if (!distribution.Mean.IsMissing)
        {
            Expect.Near(
                (double)distribution.Mean, draws.Mean(), Math.Sqrt(draws.Variance() / Count), $"{distribution}");
        }
    }

    // By parts, E[∂ log p] = 0 and E[xᵢ·∂ᵢ log p] = −1 in free coordinates when the draws come from the density p.
    [Fact]
    public void Joint_and_nested_priors_are_drawn_from_their_densities()
    {
        var model = new LambdaModel(() =>
        {
            var a = Sample("a", Gamma(3, 2));
            Sample("b", Uniform(0, a));
            Sample("shares", Dirichlet(2, a + 1, 0.5));
            Sample("rising", Ordered(Normal(a, 2), 3));
            Sample("r", Lkj(3, 2));
            Sample("x", MultivariateNormalCholesky([1, a, 0], Sample("l", LkjCholesky(3, 4))));
            Sample("c", Custom("Triangle", x => Log(2 * x), 0, 1, (random, _) => Math.Sqrt(random.NextUniform())));
        });
        var random = new RandomSource(1);
        var points = Enumerable.Range(0, Count).Select(_ => new double[model.Parameters.Count]).ToList();
        points.ForEach(point => model.DrawPrior(random, point));
        var gradients = points.ConvertAll(model.Gradient);
        foreach (var (i, parameter) in model.Parameters.Index())
        {
            double[] scores = [.. gradients.Select(gradient => gradient[i])];
            double[] products = [.. scores.Select((score, draw) => score * points[draw][i])];
            Expect.Near(0, scores.Mean(), Math.Sqrt(scores.Variance() / Count), parameter.Name);
            Expect.Near(-1, products.Mean(), Math.Sqrt(products.Variance() / Count), parameter.Name);
        }
    }
}
