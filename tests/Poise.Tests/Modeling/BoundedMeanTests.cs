using MathNet.Numerics;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>Means are held to sums and integrals of the densities, and those elsewhere to R's.</summary>
public sealed class BoundedMeanTests
{
    private const double Lower = 0.4, Upper = 2.5;

    private static readonly Distribution[] Densities =
    [
        Normal(1, 2), HalfNormal(2), StudentT(5, 1, 2), StudentT(1, 1, 2), StudentT(0.5, 0, 1), HalfStudentT(6, 2),
        Cauchy(1, 2), HalfCauchy(2), LogNormal(1, 0.5), Exponential(3), Gamma(0.2, 3), InverseGamma(6, 2),
        Weibull(1.5, 2), Uniform(-1, 3), Laplace(-1, 2), Logistic(1, 2), Beta(2, 3), Gamma(3, 1).Truncated(upper: 2),
        Mixture(0.3, Normal(-2, 1), Gamma(3, 1)), Mixture(0.3, Uniform(5, 6), Weibull(2, 1)),
    ];

    private static readonly Distribution[] Counts =
    [
        Poisson(3.5), Binomial(9, 0.3), BinomialLogit(4, 1), NegativeBinomial(4, 1.5), NegativeBinomialLog(1, 0.4),
        Mixture(0.25, PointMass(3), Poisson(2)), Mixture(0.25, PointMass(0), Poisson(2).Truncated(1)),
    ];

    public static TheoryData<int> DensityIndices => [.. Enumerable.Range(0, Densities.Length)];

    public static TheoryData<int> CountIndices => [.. Enumerable.Range(0, Counts.Length)];

    [Theory]
    [MemberData(nameof(DensityIndices))]
    public void A_density_between_bounds_has_the_mean_of_its_integral(int index)
    {
        var whole = Densities[index];
        double Integral(Func<double, double> of) => Integrate.GaussLegendre(
            x => of(x) * (double)Exp(whole.LogDensity(x)), Lower, Math.Min(Upper, whole.Support.Upper.Number), 128);

        Probe.Close(Integral(x => x) / Integral(_ => 1), (double)whole.Truncated(Lower, Upper).Mean, 1e-9);
        var atBounds = (Lower * Exp(whole.LogCdf(Lower))) + (Upper * Exp(whole.LogSurvival(Upper)));
        Probe.Close(Integral(x => x) + (double)atBounds, (double)whole.Censored(Lower, Upper).Mean, 1e-9);

        // min(x, c) + max(x, c) = x + c, and neither side has a mean unless the whole has.
        var sides = (double)(whole.Censored(upper: Lower).Mean + whole.Censored(lower: Lower).Mean);
        Assert.Equal((double)whole.Mean + Lower, sides, 1e-12);
    }

    [Theory]
    [MemberData(nameof(CountIndices))]
    public void A_count_between_bounds_has_the_mean_of_its_sum(int index)
    {
        var whole = Counts[index];
        double Total(Func<int, double> of) =>
            Enumerable.Range(0, 1000).Sum(k => of(k) * (double)Exp(whole.LogDensity(k)));

        foreach (var (from, to) in new[] { (2, 6), (0, 3), (3, 3), (1, double.PositiveInfinity) })
        {
            double Inside(int k) => k >= from && k <= to ? 1 : 0;
            Probe.Close(Total(k => k * Inside(k)) / Total(Inside), (double)whole.Truncated(from, to).Mean);
            Probe.Close(Total(k => Math.Clamp(k, from, to)), (double)whole.Censored(from, to).Mean);
        }
    }

    [Fact]
    public void A_far_tail_has_its_mean_and_a_heavy_one_has_none()
    {
        // R's dnorm(40) / pnorm(-40), taken in logs. The other three tails are exponential.
        Probe.Close(40.0249688472063, (double)Normal(0, 1).Truncated(40).Mean);
        Probe.Close(1001, (double)Exponential(1).Truncated(1000).Mean);
        Probe.Close(-1001, (double)Logistic(0, 1).Truncated(upper: -1000).Mean);
        Probe.Close(1001, (double)Laplace(0, 1).Truncated(1000).Mean);
        Assert.True(Cauchy(0, 1).Truncated(0).Mean.IsMissing);
        Assert.True(Flat().Truncated(0, 1).Mean.IsMissing);
    }

    [Fact]
    public async Task A_truncated_count_is_predicted_with_its_mean()
    {
        int[] y = [.. new[] { 28, 21, 17, 11, 3 }.SelectMany((times, k) => Enumerable.Repeat(k + 2, times))];
        var model = new LambdaModel(() => Observe("y", Poisson(Sample("rate", Gamma(2, 0.5))).Truncated(2, 6), y));
        var fit = Lab.Run(new SampleExperiment { Target = PluginChoice.Of(model), Seed = 1 });
        static double MeanAt(double rate)
        {
            double Chance(int k) => MathNet.Numerics.Distributions.Poisson.PMF(rate, k);
            return Enumerable.Range(2, 5).Sum(k => k * Chance(k)) / Enumerable.Range(2, 5).Sum(Chance);
        }

        var predicted = await Lab.Runner.PredictAsync(fit);
        Probe.Close(fit.Draws.Of("rate").Average(MeanAt), predicted.Predictions[0].Mean);
    }
}
