using System.Text.Json.Nodes;
using Poise.Hosting.Files;

namespace Poise.Tests.Storage;

/// <summary>What differs between systems and locales. <c>.ci/archives</c> tries the Windows build itself.</summary>
public sealed class PlatformTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("summary.csv")]
    [InlineData("report.html")]
    public void Results_are_replaced_whole_or_not_at_all(string blocked)
    {
        SampleResult Run(int seed, ExistingResults existing) => Lab.Run(
            new SampleExperiment { Target = "banana", Seed = seed, Warmup = 100, Iterations = 100 },
            new() { OutputFolder = _scratch["out"], Existing = existing });
        Dictionary<string, string> Files() => Directory.GetFiles(_scratch["out"], "*", SearchOption.AllDirectories)
            .Where(file => !file.Contains("checkpoint", StringComparison.Ordinal))
            .ToDictionary(file => file, File.ReadAllText);

        // No system lets a file replace a folder, as Windows lets none replace a file that is open.
        Run(1, ExistingResults.Refuse);
        File.Delete(_scratch[$"out/{blocked}"]);
        Directory.CreateDirectory(_scratch[$"out/{blocked}"]);
        var before = Files();
        Expect.Mentions(Assert.Throws<RunException>(() => Run(2, ExistingResults.Overwrite)).Message, blocked, "Excel");
        Assert.Equal(before, Files());

        Directory.Delete(_scratch[$"out/{blocked}"]);
        Run(2, ExistingResults.Resume);
        Assert.Equal(2, (int?)JsonNode.Parse(File.ReadAllText(_scratch["out/results.json"]))!["seed"]);
        Assert.Empty(Directory.GetFileSystemEntries(_scratch["out"], ".poise*"));
    }

    [Fact]
    public void Two_spellings_are_one_file_just_where_the_disk_ignores_case()
    {
        var (real, other) = (_scratch.Write("Out/Summary.csv", "1"), _scratch["out/summary.csv"]);
        Assert.True(new SamePath(exists: _ => true).Equals(real, other));
        Assert.Equal(File.Exists(other), SamePath.Comparer.Equals(real, other));

        _scratch.Write("out/summary.csv", "2");
        Assert.Equal(File.ReadAllText(real) == "2", SamePath.Comparer.Equals(real, other));
    }

    [Fact]
    public void Standard_output_is_UTF8_under_a_Latin1_locale()
    {
        var exit = Shell.Run(Shell.PoisePath, ["schema"], null, ("LC_ALL", "de_DE.ISO-8859-1")).Succeeded();
        Expect.Mentions(exit.Output, "l/√d");
        Assert.DoesNotContain('\uFFFD', exit.Output);
    }

    public void Dispose() => _scratch.Dispose();
}
