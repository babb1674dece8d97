using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;
using Poise.Hosting.Operations;
using Poise.Hosting.Running;

namespace Poise.Benchmarks;

/// <summary>Poise against itself: how its cost changes with threads, plugins, dimension, length and data.</summary>
internal sealed class GrowthBenchmarks(Bench bench)
{
    private const string Isotropic = "paper/figure4-isotropic";

    /// <summary>
    /// Two processes share nothing, so their joint rate is the most that the machine can give two threads.
    /// </summary>
    public void Threads()
    {
        var rates = bench.Interleaved(
            () => 1 / Sweep("--threads=2").Seconds,
            () => 1 / Sweep().Seconds,
            () => Enumerable.Range(1, 2).Select(i => Task.Run(() => 1 / Sweep($"--out={Bench.Results}-{i}").Seconds))
                .ToList().Sum(task => task.Result));
        Bench.Print("two threads, over one", rates[0], rates[1], "runs/s");
        Bench.Print("two separate processes, over one", rates[2], rates[1], "runs/s");
    }

    public void DroppedIn()
    {
        var rates = bench.Interleaved(
            () => 1 / Sweep("iterations=1e5", "acceptance=plain-barker", $"--plugins={Bench.Folder}/plugin").Seconds,
            () => 1 / Sweep("iterations=1e5").Seconds);
        Bench.Print("a dropped-in function, over the built-in one", rates[0], rates[1], "runs/s");
    }

    public void Dimension()
    {
        int[] dimensions = [1, 10, 100, 1000, 10_000];
        Func<double> NanosecondsPerStep(int dimension) => () =>
        {
            var steps = 1_500_000_000L / (dimension + 30);
            return 1e9 * Sweep(
                "scales=2.46",
                "replications=1",
                $"iterations={steps}",
                $"target.dimension={dimension}").Seconds / steps;
        };
        var shorter = new Bench { Rounds = (bench.Rounds + 1) / 2 };
        var costs = shorter.Interleaved([.. dimensions.Select(NanosecondsPerStep)]);
        foreach (var (dimension, cost) in dimensions.Zip(costs.Select(rounds => rounds.Median())))
        {
            Console.WriteLine($"  d = {dimension}: {cost:N0} ns a step, {cost / dimension:G3} a coordinate");
        }
    }

    public void Length()
    {
        List<Timing> runs = [];
        double Seconds(string iterations)
        {
            runs.Add(Sweep("replications=2", iterations));
            return runs[^1].Seconds;
        }

        var times = new Bench { Rounds = (bench.Rounds + 1) / 2 }.Interleaved(
            () => Seconds("iterations=7e6"), () => Seconds("iterations=7e5"));
        Bench.Print("ten times the iterations", times[0], times[1], "s");
        Bench.Print("their peak memory", [runs[0].PeakMegabytes], [runs[1].PeakMegabytes], "MB");
    }

    /// <summary>Saves are timed directly, because their share is far below the noise between two runs.</summary>
    public void Checkpoints()
    {
        using var services = new ServiceCollection().AddPoise().Services.BuildServiceProvider();

        // The sample is thinned because a run is refused if all its draws would not fit on the disk.
        foreach (var (config, settings) in new (string, string[])[] { (Isotropic, []), ("titanic", ["thin=1000"]) })
        {
            using var scope = new PlanningScope(services);
            var source = ConfigSource.FromFile($"configs/{config}.json");
            var run = scope.Plan(source.With(["iterations=1e9", .. settings]));
            var store = new CheckpointStore(Bench.Results, run.Manifest(null, isStored: true));
            store.WriteManifest();
            var job = run.Start(new RunContext(1, new(null), scope.Remarks, default) { Store = store }).Jobs[0];
            job.Start();
            var times = new Bench { Rounds = (bench.Rounds + 1) / 2 }.Interleaved(
                () => Seconds(() =>
                {
                    for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < run.Plan.CheckpointSeconds;)
                    {
                        job.RunUntil(job.Step!.Value + 10_000, default);
                    }
                }),
                () => Seconds(() => store.Save(job, isDurable: true)));
            Bench.Print($"{config}: a save, over the work between saves", times[1], times[0], "s");
        }
    }

    public void Data()
    {
        var loads = ((int[])[1_000_000, 100_000]).Select(rows =>
        {
            var file = Path.GetFullPath($"{Bench.Folder}/data.csv");
            var random = new RandomSource(1);
            File.WriteAllLines(file, Enumerable.Range(0, rows).Select(_ =>
            {
                var x = Enumerable.Range(0, 19).Select(_ => Math.Round(random.NextNormal(), 6)).ToList();
                return $"{(random.NextUniform() * (1 + Math.Exp(-x[0])) < 1 ? 1 : 0)},{string.Join(',', x)}";
            }).Prepend($"y,{string.Join(',', Enumerable.Range(1, 19).Select(j => $"x{j}"))}"));
            return Enumerable.Range(0, bench.Rounds).Select(
                _ => Bench.Run(
                    Bench.Executable,
                    "validate",
                    "configs/titanic.json",
                    $"--set=target.data={file}",
                    "--set=target.formula=y~.")).ToList();
        }).ToList();
        Bench.Print(
            "loading a million rows by 20, over 100,000",
            [.. loads[0].Select(load => load.Seconds)],
            [.. loads[1].Select(load => load.Seconds)],
            "s");
        Bench.Print(
            "its peak memory, over the numeric matrix",
            [loads[0].Max(load => load.PeakMegabytes)],
            [20 * sizeof(double)],
            "MB");
    }

    private static Timing Sweep(params string[] settings) =>
        Setup.Unpinned.Poise(Isotropic, ["acceptance=barker", .. settings]);

    private static double Seconds(Action action)
    {
        var watch = Stopwatch.StartNew();
        action();
        return watch.Elapsed.TotalSeconds;
    }
}
