using System.Buffers.Binary;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Poise.Tests.Storage;

/// <summary>
/// Kills the real process. Starting again from nothing would give the same bytes too, so the target counts its
/// evaluations, and a resumed run must not repeat those of the steps that were stored.
/// </summary>
public sealed class KillTests : IDisposable
{
    private const string Sample = """ "kind": "sample", "chains": 2, "warmup": 5000 """;
    private const string Sweep = """ "kind": "sweep", "replications": 3, "scales": [2], "warmup": 5000 """;

    // Where a state holds its step: see docs/formats.md.
    private const int StepOffset = 28;

    private readonly Scratch _scratch = new();

    public KillTests() => Compiler.Build(
        _scratch["plugins/Fuse.dll"],
        File.ReadAllText(Repository.File("tests/Plugins/Fuse.cs")),
        [.. Compiler.Contracts, typeof(Process).Assembly.Location, typeof(Component).Assembly.Location]);

    // A tenth of the way lies in the first unit's warm-up. At nine tenths every unit but the last has finished.
    [Theory]
    [InlineData(Sample, "draws.csv", "summary.csv")]
    [InlineData(Sweep, "sweep.csv")]
    public void A_killed_run_goes_on_from_its_checkpoints_to_the_same_bytes(string keys, params string[] files)
    {
        var whole = RunWhole(keys, iterations: 8000);
        foreach (var tenths in (int[])[1, 9])
        {
            KillAt(whole * tenths / 10, $"cut-{tenths}");
            ResumeAndCompare($"cut-{tenths}", whole, files);
        }
    }

    // These kills can also fall inside a write.
    [Theory(Explicit = true)]
    [Trait("Category", "Slow")]
    [InlineData(Sample + """, "thin": 1000""", "draws.csv", "summary.csv")]
    [InlineData(Sweep, "sweep.csv")]
    public void A_run_killed_at_random_moments_gives_the_same_bytes(string keys, params string[] files)
    {
        const int Kills = 15;
        var watch = Stopwatch.StartNew();
        var whole = RunWhole(keys, iterations: 10_000_000);
        var (random, longest) = (new Random(1), watch.Elapsed / Kills);
        KillAt(whole / 100, "cut");
        for (var kill = 0; kill < Kills; kill++)
        {
            using var process = Start("cut");
            while (process.StandardError.ReadLine() is not (null or "Sampling"))
            {
            }

            Thread.Sleep(longest * random.NextDouble());
            process.Kill();
            process.WaitForExit();
        }

        ResumeAndCompare("cut", whole, files);
    }

    public void Dispose() => _scratch.Dispose();

    private long RunWhole(string keys, long iterations)
    {
        _scratch.Write(
            "run.json",
            $$"""{ {{keys}}, "iterations": {{iterations}}, "target": "fused", "seed": 1, "checkpointSeconds": 0 }""");
        return EvaluationsToFinish("whole");
    }

    private void KillAt(long evaluation, string folder)
    {
        using var process = Start(folder, ("FUSE_KILL", $"{evaluation}"));
        Assert.NotEqual(0, Shell.Finish(process).Code);
        Assert.False(File.Exists(_scratch[$"{folder}/results.json"]));
    }

    private void ResumeAndCompare(string folder, long whole, string[] files)
    {
        var states = Directory.GetFiles(_scratch[$"{folder}/checkpoint"], "*.state");
        var stored = states.Select(File.ReadAllBytes)
            .Sum(state => BinaryPrimitives.ReadInt64LittleEndian(state.AsSpan(StepOffset)));

        // A step of a random walk is one evaluation, and taking up a state may cost one.
        var mustSpare = stored - states.Length;
        Assert.True(mustSpare > 0, "The killed run stored no steps.");
        var spared = whole - EvaluationsToFinish(folder);
        Assert.True(spared >= mustSpare, $"{stored} steps were stored, but only {spared} evaluations were spared.");
        Expect.SameFiles(_scratch["whole"], _scratch[folder], files);
    }

    private long EvaluationsToFinish(string folder)
    {
        var count = _scratch.Write("count", "0");
        using var process = Start(folder, ("FUSE_COUNT", count));
        Shell.Finish(process).Succeeded();
        return long.Parse(File.ReadAllText(count), CultureInfo.InvariantCulture);
    }

    private Process Start(string folder, params (string Name, string Value)[] environment) => Shell.Start(
        Shell.PoisePath,
        ["run", "run.json", "--out", folder, "--resume", "--plugins", "plugins", "--threads", "1"],
        _scratch.Root,
        environment);
}
