using System.Diagnostics;

namespace Poise.Tests.Storage;

public sealed class KillTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("""{ "kind": "sample", "target": "eight-schools", "warmup": 2e5, "iterations": 4e5, "thin": 100""", "draws.csv", "summary.csv")]
    [InlineData("""{ "kind": "sweep", "target": { "type": "gaussian", "dimension": 20 }, "replications": 5, "iterations": 5e5""", "sweep.csv")]
    public void A_run_killed_at_random_moments_gives_the_same_bytes(string keys, params string[] files)
    {
        var config = _scratch.Write("run.json", $$"""{{keys}}, "seed": 1, "checkpointSeconds": 0 }""");
        var watch = Stopwatch.StartNew();
        Shell.Poise("run", config, "--out", _scratch["whole"], "--threads", "1").Succeeded();

        // POISE_KILLS=50 is the full trial. The first kill comes before any checkpoint.
        var (random, whole) = (new Random(1), watch.Elapsed);
        var kills = int.Parse(Environment.GetEnvironmentVariable("POISE_KILLS") ?? "5", System.Globalization.CultureInfo.InvariantCulture);
        for (var kill = 0; kill < kills; kill++)
        {
            using var process = StartSampling(config, "cut", "--resume");
            Thread.Sleep(kill == 0 ? TimeSpan.Zero : whole * random.NextDouble() / Math.Min(kills + 1, 20));
            process.Kill();
            process.WaitForExit();
        }

        Shell.Poise("run", config, "--out", _scratch["cut"], "--resume").Succeeded();
        Expect.SameFiles(_scratch["whole"], _scratch["cut"], files);
    }

    public void Dispose() => _scratch.Dispose();

    private Process StartSampling(string config, string folder, params string[] more)
    {
        // A test run that was started in the background passes on an ignored SIGINT.
        string[] command = [.. OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : Array.Empty<string>(), Shell.PoisePath, "run", config];
        var process = Shell.Start(command[0], [.. command[1..], "--out", _scratch[folder], .. more]);
        while (process.StandardError.ReadLine() is { } line && line != "Sampling")
        {
        }

        return process;
    }
}
