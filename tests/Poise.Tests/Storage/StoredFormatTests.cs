using System.Text.Json.Nodes;

namespace Poise.Tests.Storage;

/// <summary>
/// Opens what a released Poise stored, under <c>Fixtures</c>. Those files are never changed: a new format version adds
/// a folder beside them. Each case has its config, a finished run, a run cut short (in format 1, in and just after
/// warm-up), and two shards. One with data was stored in the folder <c>/study</c>, and has its predictions and its
/// leave-one-out.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Cases { get; } =
        [
            .. Directory.GetDirectories(Repository.File("tests/Poise.Tests/Fixtures")).SelectMany(Directory.GetDirectories)
            .Select(folder => Path.GetRelativePath(Repository.Root, folder)),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Checkpoints_resume_and_shards_merge_to_the_stored_results(string fixture)
    {
        Copy(fixture);
        var config = _scratch["config.json"];

        // A later warm-up gives other numbers, so the unit that was cut short in it is taken from the finished run.
        foreach (var file in Directory.GetFiles(_scratch["finished/checkpoint"], "*-1.*"))
        {
            File.Copy(file, _scratch[$"interrupted/checkpoint/{Path.GetFileName(file)}"], overwrite: true);
        }

        var resumed = Shell.Poise("run", config, "--out", _scratch["interrupted"], "--resume").Succeeded();
        Assert.DoesNotContain("was not used", resumed.Error, StringComparison.Ordinal);
        Shell.Poise(["merge", _scratch["shard-1"], _scratch["shard-2"], "--out", _scratch["merged"], .. Moved()])
            .Succeeded();
        foreach (var table in Directory.GetFiles(_scratch["finished"], "*.csv").Select(Path.GetFileName))
        {
            SameNumbers(_scratch[$"finished/{table}"], _scratch[$"interrupted/{table}"]);
            SameNumbers(_scratch[$"finished/{table}"], _scratch[$"merged/{table}"]);
        }

        var (stored, now) = (
            JsonNode.Parse(File.ReadAllText(_scratch["finished/results.json"]))!.AsObject(),
            JsonNode.Parse(File.ReadAllText(_scratch["merged/results.json"]))!.AsObject());
        Assert.All(stored, member => Assert.True(now.ContainsKey(member.Key)));
        Assert.Equal(stored["loo"] is null, now["loo"] is null);
        Lab.Run<ExperimentResult>(stored["config"]!.ToJsonString().Replace("/study", Lab.Json(_scratch.Root)));

        var extended = Shell.Poise("run", config, "--out", _scratch["finished"], "--resume", "--set", "iterations=500").Succeeded();
        Assert.DoesNotContain("was not used", extended.Error, StringComparison.Ordinal);
        if (File.Exists(Repository.File($"{fixture}/finished/draws.csv")))
        {
            BeginsWith(Repository.File($"{fixture}/finished/draws.csv"), _scratch["finished/draws.csv"]);
        }

        // The extension stored the same units in today's format.
        Shell.Poise("run", config, "--out", _scratch["finished"], "--resume", "--set", "iterations=700").Succeeded();
        Shell.Poise("run", config, "--out", _scratch["merged"], "--resume", "--set", "iterations=700").Succeeded();
        var tables = Directory.GetFiles(_scratch["merged"], "*.csv").Select(file => Path.GetFileName(file));
        Expect.SameFiles(_scratch["finished"], _scratch["merged"], [.. tables]);
    }

    [Theory]
    [InlineData("tests/Poise.Tests/Fixtures/format-1/sample-hamiltonian")]
    [InlineData("tests/Poise.Tests/Fixtures/format-1/sweep")]
    public void A_warm_up_that_was_cut_short_is_redone_with_a_note(string fixture)
    {
        Copy(fixture);
        var resumed =
            Shell.Poise("run", _scratch["config.json"], "--out", _scratch["interrupted"], "--resume").Succeeded();
        Expect.Mentions(resumed.Output + resumed.Error, "warm-up was redone");
        Assert.DoesNotContain("was not used", resumed.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tests/Poise.Tests/Fixtures/format-2/sample-multilevel")]
    [InlineData("tests/Poise.Tests/Fixtures/format-2/sample-script")]
    public void A_stored_fit_predicts_and_compares_as_it_did(string fixture)
    {
        Copy(fixture);
        Shell.Poise(["predict", _scratch["finished"], "--out", _scratch["predict"], .. Moved()]).Succeeded();
        SameNumbers(_scratch["predicted/predictions.csv"], _scratch["predict/predictions.csv"]);

        // In its folder, since the table calls a fit what the command did.
        Shell.Run(Shell.PoisePath, ["compare", "finished", "--out", "compare", .. Moved()], _scratch.Root).Succeeded();
        SameNumbers(_scratch["compared/comparison.csv"], _scratch["compare/comparison.csv"]);
        SameNumbers(_scratch["compared/pointwise.csv"], _scratch["compare/pointwise.csv"]);
    }

    [Fact]
    public void A_shard_of_blocks_without_statistics_merges_with_one_that_has_them()
    {
        Copy("tests/Poise.Tests/Fixtures/format-2/sample-blocks");
        Shell.Poise("run", _scratch["config.json"], "--shard", "2/2", "--out", _scratch["new"]).Succeeded();
        Shell.Poise("merge", _scratch["new"], _scratch["shard-1"], "--out", _scratch["merged"]).Succeeded();

        var (stored, merged) = (Lab.Rows(_scratch["finished/draws.csv"]), Lab.Rows(_scratch["merged/draws.csv"]));
        Assert.Equal(stored.Count, merged.Count);
        Assert.Equal(stored.Where(row => row[".chain"] == "1"), merged.Where(row => row[".chain"] == "1"));
    }

    public void Dispose() => _scratch.Dispose();

    // The column .draw numbers the rows of all chains, so it changes when they grow.
    private static void BeginsWith(string stored, string extended)
    {
        var (before, after) = (Lab.Rows(stored), Lab.Rows(extended));
        var places = after.ToDictionary(row => (row[".chain"], row[".iteration"]));
        Assert.True(after.Count > before.Count);
        foreach (var row in before)
        {
            var kept = places[(row[".chain"], row[".iteration"])];
            Assert.All(row.Keys.Except([".draw"]), column => Assert.Equal(row[column], kept[column]));
        }
    }

    // To rounding, since the system's exp and log differ between platforms in the last place.
    private static void SameNumbers(string expected, string actual)
    {
        var (before, after) = (Lab.Rows(expected), Lab.Rows(actual));
        Assert.Equal(before.Count, after.Count);
        Assert.All(
            before,
            (row, i) => Assert.All(row.Where(cell => cell.Value != after[i][cell.Key]), cell => Expect.Relative(row.Number(cell.Key), after[i].Number(cell.Key), 1e-6, cell.Key)));
    }

    private IEnumerable<string> Moved() =>
        from file in new[] { (Key: "data", Path: _scratch["data.csv"]), (Key: "source", Path: _scratch["model.csx"]) }
        where File.Exists(file.Path)
        select $"--set=target.{file.Key}={file.Path}";

    private void Copy(string fixture)
    {
        foreach (var file in Directory.GetFiles(Repository.File(fixture), "*", SearchOption.AllDirectories))
        {
            File.Copy(file, _scratch.Write(Path.GetRelativePath(Repository.File(fixture), file), ""), overwrite: true);
        }
    }
}
