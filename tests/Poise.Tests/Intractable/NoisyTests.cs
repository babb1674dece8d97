namespace Poise.Tests.Intractable;

public sealed class NoisyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void The_analyzer_matches_the_reference()
    {
        foreach (var row in Lab.Rows(Repository.Shared("reference/noisy-scaling.csv")))
        {
            var options = row["options"].Split('=') is [var key, var value] ? $",'{key}':{value}" : "";
            var rule = $"{{'type':'{row["acceptance"]}'{options}}}";
            var optimum = Lab.Run<ScalingResult>($"{{'kind':'scaling','noisy':true,'acceptance':{rule}}}").Optima[0];
            Assert.Equal(row.Number("scale"), optimum.Point.Scale, 1e-6);
            Assert.Equal(row.Number("noise_variance"), optimum.NoiseVariance!.Value, 1e-6);
            Assert.Equal(row.Number("acceptance_rate"), optimum.Point.AcceptanceRate, 1e-6);
        }
    }

    [Fact]
    public void The_command_gives_the_published_optimum_of_Metropolis() =>
        Expect.Mentions(Shell.Poise("optimal", "metropolis", "--noisy").Succeeded().Output, "0.070", "2.562", "3.283");

    [Theory]
    [InlineData("metropolis", 40, "")]
    [InlineData("barker", 40, "")]
    [InlineData("barker", 0.2, "")]
    [InlineData("metropolis", 4, ",'samples':8")]
    public void Warm_up_measures_the_noise_and_reaches_the_rate_for_it(string rule, double noise, string keys)
    {
        var result = Lab.Run<SampleResult>(
            $"{{{Hidden(3, noise)},'kind':'sample','acceptance':'{rule}','iterations':40000{keys}}}");
        var found = result.Methods.Evaluations!;
        Expect.Moments(result, "x[2]", 0, 1);
        Expect.Relative(noise / found.Samples!.Value, found.NoiseVariance!.Value, 0.15, "variance");
        Assert.InRange(
            found.Samples.Value, keys != "" ? 8 : Math.Ceiling(noise / 2), keys != "" ? 8 : Math.Ceiling(noise / 1.2));
        var best = new ScalingAnalyzer(Lab.Plugin<IAcceptanceFunction>(rule)).UnderNoise(noise / found.Samples.Value)
            .Optimum(3);
        Assert.Equal(best.AcceptanceRate, result.AcceptanceRate, 0.02);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Sticking_is_warned_of()
    {
        var result = Lab.Run<SampleResult>($"{{{Hidden(2, 16)},'kind':'sample','samples':1}}");
        Expect.Warns(result, "stuck for", "\"samples\"");
        Expect.Warns(result, "the log estimate has a variance of");
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void An_estimate_that_is_mostly_zero_is_sampled_exactly()
    {
        // The share of N(x, 1) draws within 0.05 of 0, which is all but proportional to a standard normal density.
        var target = new EstimateOf((x, samples, random) =>
            Math.Log(
                Enumerable.Range(0, samples).Count(_ => Math.Abs(x + random.NextNormal()) < 0.05) / (double)samples));
        var result = Lab.Run(
            new SampleExperiment { Target = PluginChoice.Of(target), Seed = 1, Warmup = 2000, Iterations = 10_000 });
        Expect.Moments(result, "x", 0, Math.Sqrt(1 + (0.01 / 12)));
    }

    [Theory]
    [InlineData("'target':'gaussian','samples':5", "$.samples", "no effect")]
    [InlineData(
        "'target':{'type':'hidden','target':'gaussian','noise':1},'proposal':'nuts'", "$.proposal", "needs a gradient")]
    [InlineData(
        "'target':{'type':'hidden','target':'gaussian','noise':1},'tempering':true",
        "$.tempering",
        "power of an estimate")]
    public void What_cannot_work_is_refused(string keys, params string[] parts) =>
        Expect.Mentions(Lab.Refusal($"{{'kind':'sample',{keys}}}"), parts);

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void A_sweep_in_100_dimensions_bears_out_Barkers_noisy_optimum()
    {
        // reference/noisy-scaling.csv. The squared jump for the cost must peak there, in the scale and in the noise.
        const double Scale = 2.588, Variance = 3.349, Rate = 0.0504;
        IReadOnlyList<SweepPoint> Sweep(double noise) => Lab.Run<SweepResult>(
            $"{{{Hidden(100, noise)},'kind':'sweep','acceptance':'barker','scales':[1.8,{Lab.Text(Scale)},3.5],"
            + "'replications':8,'iterations':400000,'functionals':[]}").Curves[0].Points;
        var best = Sweep(Variance);
        Assert.Equal(Rate, best[1].AcceptanceRate.Value, 0.003);
        Assert.Equal(best[1], best.MaxBy(point => point.Esjd.Value));
        Assert.All([Variance / 2, Variance * 2], noise =>
            Assert.True(noise * Sweep(noise).Max(point => point.Esjd.Value) < Variance * best[1].Esjd.Value));
    }

    [Theory(Explicit = true)]
    [Trait("Category", "Slow")]
    [InlineData("metropolis")]
    [InlineData("barker")]
    public void The_particle_filter_matches_the_Kalman_filter(string rule)
    {
        var model = new KalmanModel();
        var result = Lab.Run<SampleResult>($"{{{model.Keys(_scratch)},'acceptance':'{rule}','iterations':40000}}");
        foreach (var (name, mean, sd) in model.Moments())
        {
            Expect.Moments(result, name, mean, sd);
        }
    }

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void The_chosen_particles_are_within_30_percent_of_the_best_on_a_grid()
    {
        var keys = new KalmanModel().Keys(_scratch);
        double EssPerParticle(string samples) =>
            Lab.Run<SampleResult>($"{{{keys},'iterations':40000{samples}}}").Methods.Evaluations!.EssPerSample!.Value;
        var best = ((int[])[4, 8, 16, 32, 64]).Max(samples => EssPerParticle($",'samples':{samples}"));
        Assert.InRange(EssPerParticle("") / best, 0.7, double.PositiveInfinity);
    }

    public void Dispose() => _scratch.Dispose();

    private static string Hidden(int dimension, double noise) =>
        $"'seed':1,'target':{{'type':'hidden','target':{{'type':'gaussian','dimension':{dimension}}},"
        + $"'noise':{Lab.Text(noise)}}}";
}

internal sealed class EstimateOf(Func<double, int, RandomSource, double> logEstimate) : INoisyTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } = [new("x") { Initial = 0 }];

    public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random) =>
        logEstimate(point[0], samples, random);
}
