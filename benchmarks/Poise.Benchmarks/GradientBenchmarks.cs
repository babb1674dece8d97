using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting;
using Poise.Hosting.Config;
using Poise.Hosting.Operations;

namespace Poise.Benchmarks;

/// <summary>What the model compiler makes of scripts, and how long it takes, timed inside this process.</summary>
internal sealed class GradientBenchmarks(Bench bench, IReadOnlyList<BenchmarkModel> models)
{
    private const double SecondsOfRound = 0.2;

    private static readonly ServiceProvider Services =
        new ServiceCollection().AddPoise().Services.BuildServiceProvider();

    public static ExperimentRunner Runner => Services.GetRequiredService<ExperimentRunner>();

    private BenchmarkModel Radon => models.Single(model => model.Name == "radon");

    private BenchmarkModel RadonLoop =>
        Radon with { Source = Path.GetFullPath($"{BenchmarkModel.Folder}/radon-loop.csx") };

    public void BesideStan()
    {
        double[] Ratio(BenchmarkModel model)
        {
            var theirs = model.Stan("gradient", bench.Rounds)["gradient_ns"];
            return [Bench.Print($"{model.Name}, rstan over Poise", theirs, bench.Interleaved(Timer(model))[0], "ns")];
        }

        Bench.PrintMeans(["all"], [.. models.Select(Ratio)]);
    }

    public void Loop()
    {
        var times = bench.Interleaved(Timer(RadonLoop), Timer(Radon));
        Bench.Print("a gradient of radon, written as a loop over written with vectors", times[0], times[1], "ns");
    }

    /// <summary>From a cached script and data in memory to the first gradient.</summary>
    public void Graph()
    {
        int[] sizes = [10_000, 100_000, 1_000_000];
        var data = Array.ConvertAll(sizes, Houses);
        foreach (var (form, model) in new[] { ("vectors", Radon), ("a loop", RadonLoop) })
        {
            SecondsToBuild(model, data[0]);
            var times = new Bench { Rounds = 3 }.Interleaved(
                [.. data.Select(rows => (Func<double>)(() => SecondsToBuild(model, rows)))]);
            for (var i = 1; i < sizes.Length; i++)
            {
                Bench.Print(
                    $"radon with {form}, {sizes[i]:N0} rows over {sizes[i - 1]:N0}", times[i], times[i - 1], "s");
            }
        }
    }

    private static IDataSource Houses(int rows)
    {
        const int Counties = 85;
        var random = new RandomSource(1);
        return DataSource.FromRecords(Enumerable.Range(0, rows).Select(i => new
        {
            county_idx = 1 + (i % Counties),
            log_uppm = random.NextNormal(),
            floor_measure = i % 2,
            log_radon = random.NextNormal(),
        }));
    }

    private static double SecondsToBuild(BenchmarkModel model, IDataSource data)
    {
        GC.Collect();
        var watch = Stopwatch.StartNew();
        var target = Target(model, new() { Instance = data });
        target.LogDensity(new double[target.Parameters.Count], new double[target.Parameters.Count]);
        return watch.Elapsed.TotalSeconds;
    }

    public static IGradientTarget Target(BenchmarkModel model, ConfigNode data)
    {
        using var scope = new PlanningScope(Services);
        var options =
            ConfigNode.Of([new("type", new() { Text = "model" }), new("source", new() { Text = model.Source })]);
        return (IGradientTarget)scope.Plugin(new(options.With("data", data), Environment.CurrentDirectory));
    }

    // Nanoseconds for a gradient at a posterior draw, as Stan's are taken.
    private static Func<double> Timer(BenchmarkModel model)
    {
        var target = Target(model, new() { Text = model.Data });
        var (point, gradient) = (PosteriorDraw(model, (IConstrainedTarget)target), new double[target.Parameters.Count]);
        double Nanoseconds()
        {
            const int Batch = 100;
            var (watch, count) = (Stopwatch.StartNew(), 0);
            for (; watch.Elapsed.TotalSeconds < SecondsOfRound; count += Batch)
            {
                for (var i = 0; i < Batch; i++)
                {
                    target.LogDensity(point, gradient);
                }
            }

            return watch.Elapsed.TotalNanoseconds / count;
        }

        // The first rounds let the runtime finish compiling.
        _ = Nanoseconds() + Nanoseconds();
        return Nanoseconds;
    }

    private static double[] PosteriorDraw(BenchmarkModel model, IConstrainedTarget target)
    {
        var choice = new PluginChoice("model") { ["source"] = model.Source, ["data"] = model.Data };
        var experiment = new SampleExperiment { Target = choice, Chains = 1, Warmup = 100, Iterations = 2, Seed = 1 };
        var draw = Runner.RunAsync(experiment).Result.Draws[0, 1];
        var point = new double[target.Parameters.Count];
        target.Unconstrain(draw[..target.ConstrainedNames.Count], point);
        return point;
    }
}
