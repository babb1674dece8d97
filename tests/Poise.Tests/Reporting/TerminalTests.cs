namespace Poise.Tests.Reporting;

public sealed class TerminalTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void The_first_example_fits_80_columns_and_ends_well()
    {
        var lines = Lines("run", Repository.File("configs/titanic.json"), "--set", "seed=1", "--out", "out");
        Assert.StartsWith("Monte Carlo error is at most 2% of each sd", lines[^2], StringComparison.Ordinal);
        Assert.Equal(7, Assert.Single(lines, line => line.StartsWith("(Intercept)", StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries).Length);
    }

    [Theory]
    [InlineData("--out", "out")]
    [InlineData]
    public void Long_names_stay_whole_and_hundreds_of_effects_fit(params string[] more)
    {
        const string Long = "neighbourhood_of_residenceLower_East_Side:I(household_income_in_dollars^2)";
        string[] names = ["a", Long, "東京都の世帯収入", .. Enumerable.Range(1, 300).Select(i => $"county[{i}]")];
        var random = new RandomSource(1);
        var rows = Enumerable.Range(0, 40).Select(
            _ => string.Join(',', names.Select((_, i) => Lab.Text(Math.Pow(1e-7, i % 3 - 1) * random.NextNormal()))));
        var draws = _scratch.Write("draws.csv", $"{string.Join(',', names)}\n{string.Join('\n', rows)}\n");
        var lines = Lines(["diagnose", draws, .. more]);
        Assert.Contains(Long, lines);
        Assert.Equal(more.Length > 0, lines.Contains("The report and summary.csv also have county (300)."));
        Assert.Equal(more.Length == 0, lines.Any(line => line.StartsWith("county[300] ", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_wide_table_is_cut_into_parts_that_repeat_its_keys()
    {
        var config =
            _scratch.Write("sweep.json", """{"kind":"sweep","seed":1,"target":"gaussian","iterations":2000}""");
        var headers = Lines("run", config, "--out", "out")
            .Where(line => line.StartsWith("acceptance ", StringComparison.Ordinal)).ToList();
        Assert.All(headers, header => Expect.Mentions(header, "dimension"));
        Expect.Mentions(string.Concat(headers), "theory_rate", "esjd", "time_mean");
    }

    public void Dispose() => _scratch.Dispose();

    // A word that is longer than the screen, such as a path, is left whole.
    private string[] Lines(params string[] arguments)
    {
        var exit = Shell.Run(Shell.PoisePath, arguments, _scratch.Root, ("COLUMNS", "80")).Succeeded();
        var lines = (exit.Error + exit.Output).TrimEnd().ReplaceLineEndings("\n").Split('\n');
        Assert.DoesNotContain(lines, line => line.Length > 80 && line.Trim().Contains(' ', StringComparison.Ordinal));
        return lines;
    }
}
