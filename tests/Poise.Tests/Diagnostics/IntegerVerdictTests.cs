using Poise.Hosting.Kinds.Sample;

namespace Poise.Tests.Diagnostics;

public sealed class IntegerVerdictTests
{
    // Two bits that are equal, 1 with chance 3/4, and cannot get from 0 to 1 singly.
    private static readonly SampleExperiment Twins = new()
    {
        Seed = 1,
        Target = new LambdaTarget(Bits(2), x => (x[0] * Math.Log(3)) - (x[0] == x[1] ? 0 : 30)),
        Initial = [new(0), new(0), new(0), new(1)],
        Iterations = 4000,
    };

    [Fact]
    public void Integers_that_never_or_seldom_change_are_no_fault_and_share_a_row()
    {
        var target = new LambdaTarget(
            [.. Bits(4), new("x")], x => (40 * x[0]) - (40 * x[1]) + (9 * x[2]) + x[3] - (x[4] * x[4] / 2));
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target, Iterations = 4000 });
        Assert.StartsWith("The 4 chains agree", result.Conclusion, StringComparison.Ordinal);
        Assert.Empty(result.Warnings);
        Assert.Equal(1, result.Summary["g[1]"].Mean);
        Expect.Mean(result, draw => draw[3], Math.E / (1 + Math.E));

        var view = SampleView.Of(result);
        Assert.Equal(5, view.Tables.Single(table => table.Name == "blocks").Rows.Count);
        Assert.Equal(
            ["x", "4 blocks of integers"],
            view.ShownTables.Single(table => table.Name == "blocks").Rows.Select(row => row[0]));
    }

    [Fact]
    public void Chains_at_different_values_fail_and_are_told_what_helps_integers()
    {
        var result = Lab.Run(Twins);
        Assert.False(result.IsReliable);
        Expect.Mentions(Assert.Single(result.Warnings), "different values of g[1]", "\"tempering\"", "\"blocks\"");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void That_advice_works(bool isTempered)
    {
        // Only a leap of integer-walk flips both bits, once in some hundreds of steps, so a block needs a long run.
        var result = Lab.Run(isTempered
            ? Twins with { Tempering = new() }
            : Twins with { Blocks = [new() { Parameters = ["g"] }], Iterations = 100_000 });
        Assert.True(result.IsReliable, result.Conclusion);
        Expect.Mean(result, draw => draw[0], 0.75);
    }

    [Fact]
    public void Draws_in_which_nothing_moves_are_not_vouched_for()
    {
        var result = Lab.Run(Twins with { Initial = [new(0)] });
        Assert.False(result.IsReliable);
        Expect.Warns(result, "Every draw is the same point", "\"tempering\"");
    }

    private static Parameter[] Bits(int count) =>
        [.. Parameter.Vector("g", count).Select(bit => bit with { IsInteger = true, Lower = 0, Upper = 1 })];
}
