namespace Poise.Tests.Warmup;

/// <summary>The search for the bulk, and the starts that come of it.</summary>
public sealed class StartTests
{
    [Theory]
    [InlineData(false, "random-walk")]
    [InlineData(true, "random-walk")]
    [InlineData(true, "nuts")]
    public void A_hint_at_a_negligible_mode_does_not_hold_the_chains_there(bool showsGradient, string proposal)
    {
        var result = Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Target = TwoModes(hint: 30, other: 0, logShareOfOther: 200).Choice(showsGradient),
            Proposal = proposal,
        });
        Expect.Moments(result, "x", 0, 1);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(0, 25)]
    [InlineData(-8, 8)]
    [InlineData(1000, 1030)]
    public void Two_weighty_modes_withhold_the_verdict_whatever_the_hint(double hint, double other)
    {
        var target = TwoModes(hint, other, 1).Choice(showsGradient: false);
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target });
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);

        // The other mode's share is e/(1 + e).
        Expect.Warns(result, "has several modes", "73%", "27%");
    }

    [Fact]
    public void Chains_that_the_user_starts_in_a_minor_mode_are_told_of_the_better_one()
    {
        var target = TwoModes(60, 0, 200).Choice();
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target, Initial = [new(60)] });
        Assert.InRange(result.Summary["x"].Rhat, 0.99, 1.01);
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
        Expect.Warns(result, "No chain reached the mode", "100%", "\"initial\"");
    }

    [Fact]
    public void Modes_that_the_chains_cross_between_are_no_fault()
    {
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = TwoModes(0, 3.5, 0).Choice() });
        Expect.Moments(result, "x", 1.75, Math.Sqrt(1 + (1.75 * 1.75)));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("metropolis")]
    [InlineData("two-coin")]
    public void Starts_are_dispersed_around_a_hint(string acceptance)
    {
        var starts = Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Target = PluginChoice.Of(new GammaThree()),
            Acceptance = acceptance,
            Chains = 40,
            Warmup = 0,
            Iterations = 1,
            Scale = 1e-9,
        }).Draws.Of("x");

        // The target's 10% and 75% quantiles.
        Assert.True(starts.Min() < 1.1 && starts.Max() > 3.9, string.Join(' ', starts));
    }

    [Theory]
    [InlineData(false, "random-walk")]
    [InlineData(true, "random-walk")]
    [InlineData(true, "hamiltonian")]
    [InlineData(true, "nuts")]
    public void Sizes_that_differ_by_43_orders_of_magnitude_are_found_inside_a_box(bool showsGradient, string proposal)
    {
        double[] means = [2459000.5, 1e-15, 2e30], sds = [1e-4, 2e-15, 1e28];
        var target = new TargetOf(Parameter.Vector("x", 3), (x, gradient) =>
        {
            var sum = 0.0;
            for (var i = 0; i < 3; i++)
            {
                var z = (x[i] - means[i]) / sds[i];
                sum -= Math.Abs(z) < 50 && x[i] > 0 ? z * z / 2 : double.PositiveInfinity;
                gradient[i] = -z / sds[i];
            }

            return sum;
        });
        var result = Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Target = target.Choice(showsGradient),
            Proposal = proposal,
            Initial = [new(means)],
            Iterations = 10_000,
        });

        // A normal cut at α = −1/2 has its mean raised by h = φ(α)/(1 − Φ(α)) and its variance scaled by 1 + αh − h².
        const double Hazard = 0.5091604;
        Expect.Moments(result, "x[1]", means[0], sds[0]);
        Expect.Moments(
            result, "x[2]", means[1] + (Hazard * sds[1]), sds[1] * Math.Sqrt(1 - (Hazard / 2) - (Hazard * Hazard)));
        Expect.Moments(result, "x[3]", means[2], sds[2]);
    }

    [Fact]
    public void Sizes_are_found_without_a_gradient_in_150_dimensions()
    {
        double Sd(int i) => Math.Pow(10, (i % 13) - 6);
        var target = Independent(150, Sd);
        var result = Lab.Run(
            new SampleExperiment { Seed = 1, Target = target.Choice(showsGradient: false), Chains = 2, Thin = 20 });
        Assert.All(
            result.Summary.Variables, (variable, i) => Assert.InRange(variable.StandardDeviation / Sd(i), 0.6, 1.5));
    }

    [Fact]
    public void The_search_costs_no_more_than_the_run_and_shows_progress()
    {
        var (target, stages) = (Independent(50, _ => 1), new List<string>());
        var choice = target.Choice(showsGradient: false);
        Lab.Run(
            new SampleExperiment { Seed = 1, Target = choice, Warmup = 100, Iterations = 100 },
            new() { Threads = 1, Progress = new OnProgress(progress => stages.Add(progress.Stage)) });
        Assert.InRange(target.Calls, 800, 1600);
        Assert.Contains("Finding the bulk", stages);
    }

    [Fact]
    public void There_is_no_search_when_the_start_and_the_covariance_are_given_or_the_run_is_resumed()
    {
        using var scratch = new Scratch();
        var target = Independent(50, _ => 1);
        var experiment = new SampleExperiment { Seed = 1, Target = target.Choice(), Warmup = 100, Iterations = 100 };
        Lab.Run(
            experiment with { Initial = [new(0.0)], Covariance = ProposalCovariance.Identity }, new() { Threads = 1 });
        Assert.InRange(target.Calls, 800, 830);

        Lab.Run(experiment, new() { OutputFolder = scratch["out"], Threads = 1 });
        var before = target.Calls;
        Lab.Run(
            experiment with { Iterations = 150 },
            new() { OutputFolder = scratch["out"], Existing = ExistingResults.Resume, Threads = 1 });

        // The new steps, and four calls that tell whether the target has changed.
        Assert.Equal((4 * 50) + 4, target.Calls - before);
    }

    private static TargetOf Independent(int dimension, Func<int, double> sd)
    {
        double[] precisions = [.. Enumerable.Range(0, dimension).Select(i => 1 / (sd(i) * sd(i)))];
        return new(Parameter.Vector("x", dimension), (x, gradient) =>
        {
            var sum = 0.0;
            for (var i = 0; i < x.Length; i++)
            {
                gradient[i] = -x[i] * precisions[i];
                sum += x[i] * gradient[i] / 2;
            }

            return sum;
        });
    }

    /// <summary>Two unit normals, with the declared initial value at the first.</summary>
    private static TargetOf TwoModes(double hint, double other, double logShareOfOther) =>
        new([new("x") { Initial = hint }], (x, gradient) =>
        {
            double first = -Math.Pow(x[0] - hint, 2) / 2, second = logShareOfOther - (Math.Pow(x[0] - other, 2) / 2);
            var total = Math.Max(first, second) + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));
            gradient[0] = (Math.Exp(first - total) * (hint - x[0])) + (Math.Exp(second - total) * (other - x[0]));
            return total;
        });
}
