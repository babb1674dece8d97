using CsCheck;
using Poise.Spaces;

namespace Poise.Tests.Diagnostics;

public sealed class BoundsTests
{
    private const double None = double.PositiveInfinity;

    [Theory]
    [InlineData(0.05, 0.05, "upper bound 1 of x")]
    [InlineData(2, 0.1, "upper bound 1 of x")]
    [InlineData(0.004, 2, "lower bound 0 of x")]
    public void Mass_lost_at_a_bound_is_named(double a, double b, string place)
    {
        var result = Run(0, 1, Beta(a, b));
        Expect.Warns(result, "pile up", place, "logit");
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(0.05, 0.3)]
    public void Mass_near_a_bound_that_doubles_can_hold_is_no_fault(double a, double b)
    {
        var result = Run(0, 1, Beta(a, b));
        Assert.Empty(result.Warnings);
        Expect.Moments(result, "x", a / (a + b), Math.Sqrt(a * b / (a + b + 1)) / (a + b));
    }

    [Theory]
    [InlineData(-1e15, 1e15)]
    [InlineData(double.MinValue, double.MaxValue)]
    [InlineData(double.MinValue, None)]
    [InlineData(-1e9, None)]
    [InlineData(-1, 1e15)]
    public void Far_bounds_cost_no_digits(double lower, double upper)
    {
        var result = Run(lower, upper, Narrow);
        Assert.Empty(result.Warnings);
        Expect.Moments(result, "x", 0.3, 0.1);
    }

    [Theory]
    [InlineData(-1e15, None, "-1e+15")]
    [InlineData(-None, 1e13, "1e+13")]
    [InlineData(-1e15, 3e15, "3e+15")]
    [InlineData(-1e30, 1e30, "1e+30")]
    public void Far_bounds_that_spoil_a_run_are_named(double lower, double upper, string bound)
    {
        var result = Run(lower, upper, Narrow);
        Expect.Warns(result, "Far bounds", "x (", bound, "Remove");
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void So_is_the_grid_of_a_large_value() =>
        Expect.Warns(Run(-None, None, x => Narrow(x - 1e15), initial: 1e15), "Double precision", "steps of 0.1");

    [Fact]
    public async Task A_merge_repeats_the_warning_without_the_target()
    {
        using var scratch = new Scratch();
        var experiment = Experiment(0, 1, Beta(0.05, 0.05), null) with { Iterations = 3000 };
        string[] shards = [scratch["1"], scratch["2"]];
        foreach (var (i, folder) in shards.Index())
        {
            await Lab.Runner.RunShardAsync(
                experiment,
                new() { OutputFolder = folder, Shard = $"{i + 1}/2" },
                TestContext.Current.CancellationToken);
        }

        var merged = await Lab.Runner.MergeAsync(
            shards,
            new() { OutputFolder = scratch["all"] },
            TestContext.Current.CancellationToken);
        Expect.Warns(merged, "pile up", "upper bound 1 of x");
    }

    [Fact]
    public void Free_coordinates_are_logits_as_stored_runs_have_them() =>
        Property.Holds(
            Gen.Select(Gen.Double[-100, 100], Gen.Double[0.1, 50], Gen.Double[-8, 8]),
            values =>
            {
                var (lower, width, free) = values;
                var (bounds, share) = (new Bounds(lower, lower + width), 1 / (1 + Math.Exp(-free)));
                var (point, logJacobian) = bounds.Constrain(free);
                Assert.Equal(lower + (width * share), point, 1e-12);
                Assert.Equal(Math.Log(width * share * (1 - share)), logJacobian, 1e-10);
                Assert.Equal(free, bounds.Free(point), 1e-8);
                Assert.Equal((2 * width * share * (1 - share)) + 1 - (2 * share), bounds.PullBack(free, 2), 1e-10);
            });

    private static double Narrow(double x) => -50 * (x - 0.3) * (x - 0.3);

    private static Func<double, double> Beta(double a, double b) =>
        x => ((a - 1) * Math.Log(x)) + ((b - 1) * Math.Log(1 - x));

    private static SampleResult Run(
        double lower, double upper, Func<double, double> logDensity, double? initial = null) =>
        Lab.Run(Experiment(lower, upper, logDensity, initial));

    private static SampleExperiment Experiment(
        double lower, double upper, Func<double, double> logDensity, double? initial) => new()
        {
            Seed = 1,
            Target = new LambdaTarget(
            [new("x") { Lower = lower, Upper = upper, Initial = initial }],
            x => logDensity(x[0])),
        };
}
