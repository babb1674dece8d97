using System.Text.RegularExpressions;

namespace Poise.Tests.Diagnostics;

/// <summary>Advice names the cause, and following it helps.</summary>
public sealed partial class CauseTests
{
    [Fact]
    public void The_start_that_is_advised_for_a_stranded_chain_mends_the_run()
    {
        var experiment = TwoModes(otherSd: 1, otherLogMass: -300);
        var stranded = Lab.Run(experiment);
        Expect.Warns(stranded, "is stranded", "Chain 2");

        var advice = AdvisedStart().Match(string.Concat(stranded.Warnings)).Groups[1].Value;
        var mended = Lab.Run(experiment with { Initial = null }, new() { Overrides = [$"initial={advice}"] });
        Assert.Empty(mended.Warnings);
        Expect.Moments(mended, "x[1]", 0, 1);
    }

    [Fact]
    public void A_wide_mode_beside_a_narrow_one_of_equal_mass_is_not_called_stranded()
    {
        var result = Lab.Run(TwoModes(otherSd: 1e-5, otherLogMass: 0));
        Assert.StartsWith("Do not rely", result.Conclusion, StringComparison.Ordinal);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("stranded", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, true)]
    [InlineData(3, true)]
    public async Task Validation_finds_a_wrong_gradient(double factor, bool isWrong)
    {
        var target = new TargetOf(["x", "y"], (p, gradient) =>
        {
            (gradient[0], gradient[1]) = (-p[0], -factor * p[1]);
            return -((p[0] * p[0]) + (p[1] * p[1])) / 2;
        });
        var experiment = new SampleExperiment { Seed = 1, Target = target.Choice(), Proposal = "nuts" };
        var remarks = await Lab.Runner.ValidateAsync(experiment, cancellationToken: TestContext.Current.CancellationToken);
        Assert.Equal(isWrong, remarks.Warnings.Any(warning => warning.Contains("does not match", StringComparison.Ordinal)));
    }

    [GeneratedRegex("\"initial\": ({[^}]*})")]
    private static partial Regex AdvisedStart();

    // A standard normal at 0 and another normal at 60, in five dimensions, with a chain started in each.
    private static SampleExperiment TwoModes(double otherSd, double otherLogMass)
    {
        const int Dimension = 5;
        var target = new TargetOf([.. Parameter.Vector("x", Dimension)], (p, gradient) =>
        {
            var (centre, sd, logMass) = p[0] < 30 ? (0, 1, 0) : (60.0, otherSd, otherLogMass);
            var logDensity = logMass - (Dimension * Math.Log(sd));
            for (var i = 0; i < Dimension; i++)
            {
                var score = (p[i] - centre) / sd;
                (gradient[i], logDensity) = (-score / sd, logDensity - (score * score / 2));
            }

            return logDensity;
        });
        return new()
        {
            Seed = 1,
            Target = target.Choice(),
            Proposal = "nuts",
            Chains = 2,
            Initial = [new(0), new(60)],
        };
    }
}
