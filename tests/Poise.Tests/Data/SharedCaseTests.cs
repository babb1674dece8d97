using Poise.Diagnostics;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

/// <summary>Files that were once misread or refused. Rows and sums are those of Python's csv module.</summary>
public sealed class SharedCaseTests
{
    [Theory]
    [InlineData("hash-rows.csv", "x", 30, 3.9)]
    [InlineData("hash-header.csv", "# of visits", 30, 435)]
    [InlineData("numpy-header.csv", "y", 30, 91)]
    [InlineData("wrapped-header.csv", "weight (kg)", 30, 435)]
    [InlineData("wrapped-cells.csv", "x", 30, 0.41)]
    [InlineData("thousands.csv", "income", 40, 205080.83)]
    [InlineData("write-table.txt", "wt", 32, 102.952)]
    public void Every_row_is_read(string name, string column, int rows, double sum)
    {
        var remarks = new Remarks();
        var values = Open(name, remarks).Read([column])[0].Values.ToArray();
        Assert.Equal(rows, values.Length);
        Assert.Equal(sum, values.Sum(), tolerance: 1e-6);
        Assert.Empty(remarks.Warnings);
    }

    [Fact]
    public void Long_ids_are_three_levels()
    {
        var path = Lab.Json(Repository.Shared("cases/long-ids.csv"));
        var target = Lab.Plugin<IGradientTarget>(
            $"{{'type':'linear-regression','data':'{path}','formula':'y ~ factor(id)'}}");
        Assert.Equal(4, target.Parameters.Count);
        Assert.Equal(0.90, target.Parameters[^1].Initial!.Value, tolerance: 0.05);
    }

    [Fact]
    public void Two_spellings_are_one_city() =>
        Assert.Equal(["Mesebué", "New York", "Oslo"], Open("two-spellings.csv", new()).Read(["city"])[0].Levels!);

    [Fact]
    public void CmdStanPy_draws_are_four_chains()
    {
        var draws = DrawsFiles.Read([Repository.Shared("cases/cmdstanpy-draws.csv")], new()).Draws;
        Assert.Equal(4, draws.Chains);
        var summary = new Diagnoser(0.05, 0.05, 1).Diagnose(draws, 1, new(), default);
        Assert.Equal(1.110, summary["mu"].Rhat, tolerance: 0.0005);
    }

    [Theory]
    [InlineData("cut-in-last-cell.csv")]
    [InlineData("cut-in-last-row.csv")]
    public void A_cut_line_is_reported_and_left_out(string name)
    {
        var remarks = new Remarks();
        var draws = DrawsFiles.Read([Repository.Shared($"cases/{name}")], remarks).Draws;
        Assert.Equal(399, draws.Length);
        Expect.Relative(1e-5, draws.Of("b").Average(), 0.02);
        Expect.Mentions(Assert.Single(remarks.Warnings), "line 402");
    }

    private static CsvFile Open(string name, Remarks remarks)
    {
        var file = new CsvFile { Path = new(Repository.Shared($"cases/{name}")) };
        file.Prepare(remarks);
        return file;
    }
}
