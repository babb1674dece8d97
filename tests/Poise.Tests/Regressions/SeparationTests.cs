using CsCheck;

namespace Poise.Tests.Regressions;

public sealed class SeparationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void Data_that_overlap_among_huge_values_are_fitted() =>
        Assert.Equal(
            0.814, Prepared.Of("logistic", Repository.Shared("cases/overlapping.csv"), "y ~ x + g")["x"], 1e-3);

    [Theory]
    [InlineData(0, 1e-7, false)]
    [InlineData(0, 0, true)]
    [InlineData(0, -1e-7, true)]
    [InlineData(1.7e9, 1, false)]
    [InlineData(1.7e9, 0, true)]
    public void One_pair_among_many_rows_decides(double origin, double overlap, bool isSeparated)
    {
        var rows = Enumerable.Range(-1500, 3001).Select(i => $"{(i > 0 ? 1 : 0)},{Lab.Text(origin + i)}")
            .Append($"1,{Lab.Text(origin - overlap)}");
        Assert.Equal(isSeparated, IsRefused("logistic", $"y,x\n{string.Join('\n', rows)}", "y ~ x"));
    }

    // In the plane, a separating line can be moved until it passes through two points, so trying all pairs decides.
    [Theory]
    [InlineData("logistic")]
    [InlineData("poisson")]
    public void The_program_agrees_with_trying_every_line(string family)
    {
        var separated = 0;
        Property.Holds(
            Gen.Select(Gen.Int[0, 1], Gen.Int[0, 4], Gen.Int[0, 4], (y, a, b) => (Y: y, A: a, B: b)).Array[1, 6],
            more =>
            {
                (int Y, int A, int B)[] rows = [(0, 1, 1), (1, 2, 1), (0, 1, 3), .. more];
                var lines = rows.SelectMany(_ => rows, (p, q) => (p, q))
                    .Where(line => (line.p.A, line.p.B) != (line.q.A, line.q.B));
                var expected = lines.Any(line => rows.All(row =>
                {
                    var side =
                        ((line.q.A - line.p.A) * (row.B - line.p.B)) - ((line.q.B - line.p.B) * (row.A - line.p.A));
                    return row.Y == 0 ? side <= 0 : side == 0 || (side > 0 && family == "logistic");
                }));
                separated += expected ? 1 : 0;
                var text = $"y,a,b\n{string.Join('\n', rows.Select(row => $"{row.Y},{row.A},{row.B}"))}";
                Assert.Equal(expected, IsRefused(family, text, "y ~ a + b"));
            },
            count: 150);
        Assert.InRange(separated, 20, 130);
    }

    [Theory]
    [InlineData("logistic")]
    [InlineData("poisson")]
    public void One_level_in_hundreds_is_named_and_a_prior_turns_the_refusal_into_a_warning(string family)
    {
        var rows = Enumerable.Range(0, 3000)
            .Select(i => $"{(i % 200 != 77 && i / 200 % 3 == 0 ? 1 : 0)},{i % 200},{i * i % 101}");
        var file = _scratch.Write("levels.csv", $"y,g,x\n{string.Join('\n', rows)}");
        Expect.Mentions(Lab.Refusal(Prepared.Config(family, file, "y ~ x + factor(g)")), "separated: factor(g)77 can");
        Prepared.Of(family, file, "y ~ x + factor(g)", "'priorSd':{'factor(g)77':3}")
            .Warns("separated: factor(g)77 can");
    }

    public void Dispose() => _scratch.Dispose();

    private bool IsRefused(string family, string table, string formula)
    {
        var error = Record.Exception(() => Prepared.Of(family, _scratch.Write("data.csv", table), formula));
        Assert.True(error is null || error.Message.Contains("separated", StringComparison.Ordinal), error?.ToString());
        return error is not null;
    }
}
