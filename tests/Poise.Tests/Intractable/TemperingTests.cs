using MathNet.Numerics.Distributions;

namespace Poise.Tests.Intractable;

public sealed class TemperingTests
{
    [Theory]
    [InlineData("'acceptance':'metropolis','warmup':2000,'iterations':6000")]
    [InlineData("'acceptance':'barker','warmup':2000,'iterations':8000")]
    [InlineData("'proposal':'nuts'")]
    public void Two_distant_modes_get_their_weights(string keys)
    {
        var result =
            Lab.Run<SampleResult>($"{{'kind':'sample','seed':1,'target':'two-modes','tempering':true,{keys}}}");
        Expect.Mean(result, draw => draw[2], 0.3, "weight");
        Expect.Mean(result, draw => draw[2] * Math.Pow(draw[0] - (20 / Math.Sqrt(2)), 2), 0.3 * 0.25, "width");
        Assert.Null(result.LogEvidence);
        Assert.Empty(result.Warnings);
    }

    [Theory(Explicit = true)]
    [Trait("Category", "Slow")]
    [InlineData(2, 0.3, 0.5)]
    [InlineData(10, 0.3, 0.5)]
    [InlineData(10, 0.8, 0.2)]
    public void On_defaults_they_do_so_to_three_points(int dimension, double weight, double sd)
    {
        var result = Lab.RunConfig<SampleResult>(
            "two-modes",
            $"target.dimension={dimension}",
            $"target.weight={Lab.Text(weight)}",
            $"target.sd={Lab.Text(sd)}");
        Assert.Equal(weight, result.Summary["second"].Mean, 0.03);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Without_it_the_warning_recommends_it() => Expect.Warns(
        Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':'two-modes','initial':[[0,0],[14,14]],'chains':2,'iterations':2000}"),
        "has several modes",
        "\"tempering\": true");

    [Fact]
    public void The_ladder_evens_out_its_swap_rates()
    {
        var result = Lab.Run(Conjugate(priorSd: 1000) with { Chains = 1, Iterations = 6000 });
        var rates = result.Methods.Tempering!.Tables().Last().Rows.Where(row => (string)row[0]! == "wide")
            .Select(row => (double)row[3]!).ToList();
        Assert.InRange(rates.Max() - rates.Min(), 0, 0.15);
    }

    [Theory]
    [InlineData("random-walk", 5000)]
    [InlineData("nuts", 1000)]
    public void The_evidence_of_a_conjugate_model_is_within_its_error(string proposal, long iterations)
    {
        var experiment = Conjugate(5) with { Proposal = proposal, Warmup = iterations / 2, Iterations = iterations };
        var evidence = Lab.Run(experiment).LogEvidence!.Value;
        Expect.Near(new GammaPoisson(5).LogEvidence, evidence.Value, evidence.StandardError);
        Assert.InRange(evidence.StandardError, 0, 0.02);
    }

    [Fact]
    public void So_is_that_of_the_change_point_in_blocks()
    {
        var config = $"{{{BlockTests.ChangePoint},'tempering':true,'warmup':2000,'iterations':4000}}";
        var evidence = Lab.Run<SampleResult>(config).LogEvidence!.Value;
        Expect.Near(
            Math.Log(BlockTests.Enumeration().Sum(row => Math.Exp(row.LogMass))),
            evidence.Value,
            evidence.StandardError);
    }

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void The_stated_error_is_the_real_one()
    {
        double Errors(int seed)
        {
            var evidence = Lab.Run(Conjugate(priorSd: 5) with { Seed = seed, Warmup = 1000, Iterations = 3000 })
                .LogEvidence!.Value;
            return (evidence.Value - new GammaPoisson(5).LogEvidence) / evidence.StandardError;
        }

        Assert.InRange(Math.Sqrt(Enumerable.Range(1, 30).Select(Errors).Average(errors => errors * errors)), 0.5, 1.4);
    }

    [Fact]
    public void Too_few_round_trips_are_warned_of() => Expect.Warns(
        Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':{'type':'two-modes','dimension':10},"
            + "'tempering':{'rungs':2},'warmup':500,'iterations':500}"),
        "round trip",
        "tempering.rungs");

    [Fact]
    public void False_is_no_tempering() => Assert.Null(
        Lab.Run<SampleResult>("{'kind':'sample','target':'banana','tempering':false,'warmup':100,'iterations':100}")
            .Methods.Tempering);

    [Fact]
    public void Coins_and_undeclared_noise_are_refused()
    {
        Expect.Mentions(
            Lab.Refusal("{'kind':'sample','target':'weibull-mixture','acceptance':'two-coin','tempering':true}"),
            "$.tempering",
            "coins");
        var calls = 0;
        var target = new LambdaTarget(["x"], x => Math.Sin(++calls) - (x[0] * x[0]));
        var noisy = new SampleExperiment { Target = target, Tempering = new() };
        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(noisy)).Message, "inexact");
    }

    private static SampleExperiment Conjugate(double priorSd) =>
        new() { Target = PluginChoice.Of(new GammaPoisson(priorSd)), Tempering = new(), Seed = 1 };
}

/// <summary>
/// A count of 3 with an exponential prior on its rate, and a reading of 2 with a normal prior on its mean.
/// </summary>
internal sealed class GammaPoisson(double priorSd, double logPriorError = 0) : ISplitTarget, IGradientTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } = [new("rate") { Lower = 0 }, "mean"];

    public double LogEvidence => Math.Log(1.0 / 16) + Normal.PDFLn(0, Math.Sqrt(1 + (priorSd * priorSd)), 2);

    public bool HasProperPrior => true;

    public double LogPrior(ReadOnlySpan<double> point, Span<double> gradient)
    {
        if (!gradient.IsEmpty)
        {
            (gradient[0], gradient[1]) = (-1, -point[1] / (priorSd * priorSd));
        }

        return logPriorError - point[0] + Normal.PDFLn(0, priorSd, point[1]);
    }

    public double LogDensity(ReadOnlySpan<double> point) =>
        LogPrior(point, []) + Poisson.PMFLn(point[0], 3) + Normal.PDFLn(point[1], 1, 2);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        (gradient[0], gradient[1]) = ((3 / point[0]) - 2, 2 - point[1] - (point[1] / (priorSd * priorSd)));
        return LogDensity(point);
    }

    public void DrawPrior(RandomSource random, Span<double> point) =>
        (point[0], point[1]) = (random.NextExponential(), priorSd * random.NextNormal());
}
