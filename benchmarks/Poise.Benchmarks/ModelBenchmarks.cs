using MathNet.Numerics.Statistics;

namespace Poise.Benchmarks;

/// <summary>Whole runs of model scripts on defaults, beside rstan's compiler, warm-up and sampling.</summary>
internal sealed class ModelBenchmarks(Bench bench, IReadOnlyList<BenchmarkModel> models)
{
    private const int Seeds = 3;

    private static readonly string[] OneStep = ["chains=1", "warmup=0", "iterations=1"];

    private static IEnumerable<int> EachSeed => Enumerable.Range(1, Seeds);

    /// <summary>A run of one step, its results written, is an upper bound on the time to the first step.</summary>
    public void FirstStep()
    {
        foreach (var model in models)
        {
            var compile = model.Stan("gradient", 1)["compile_seconds"][0];
            model.Poise(Setup.OneCore, OneStep);
            var times = bench.Interleaved(
                () => model.PoiseAfterEdit(Setup.OneCore, OneStep).Seconds,
                () => model.Poise(Setup.OneCore, OneStep).Seconds);
            double[] stan = [.. times[0].Select(_ => compile)];
            Bench.Print($"{model.Name}, rstan's compile over a changed script", stan, times[0], "s");
            Bench.Print($"{model.Name}, rstan's compile over a cached script", stan, times[1], "s");
        }
    }

    /// <summary>4 × 10,000 draws. Poise's whole process counts, and of rstan's only warm-up and sampling.</summary>
    public void EssPerSecond() => EachModel(model =>
    {
        const int Draws = 10_000;
        var stan = model.Stan("sample", [Draws, .. EachSeed]);
        double[] theirs = [.. stan["ess"].Zip(Seconds(stan), (ess, time) => ess / time)];
        Console.WriteLine($"  {model.Name}, rstan: ESS {stan["ess"].Median():N0} in {Seconds(stan).Median():G3} s");
        return setup =>
        {
            // This fills the caches of the script and of the start-up.
            model.Poise(setup);
            var runs = EachSeed.Select(seed => model.Poise(setup, $"seed={seed}", $"iterations={Draws}").Seconds)
                .Select(seconds => (Seconds: seconds, Ess: model.LastEss())).ToList();
            var (ess, time) = (runs.Select(run => run.Ess).Median(), runs.Select(run => run.Seconds).Median());
            double[] ours = [.. runs.Select(run => run.Ess / run.Seconds)];
            return Bench.Print($"{model.Name}, {setup.Name} (ESS {ess:N0} in {time:G3} s)", ours, theirs, "ESS/s");
        };
    });

    /// <summary>
    /// 4 × 1,000 draws, from a changed source. Starting R and summarising are not counted against rstan.
    /// </summary>
    public void SourceToSummary() => EachModel(model =>
    {
        const int Draws = 1000;
        var stan = model.Stan("sample", [Draws, .. EachSeed]);
        double[] theirs = [.. Seconds(stan).Select(time => time + stan["compile_seconds"][0])];
        return setup =>
        {
            var runs = EachSeed.Select(seed => model.PoiseAfterEdit(setup, $"seed={seed}", $"iterations={Draws}"));
            double[] ours = [.. runs.Select(run => run.Seconds)];
            return Bench.Print($"{model.Name}, {setup.Name}, rstan over Poise", theirs, ours, "s");
        };
    });

    /// <param name="compare">Runs the peer on a model, and gives what runs Poise on it and returns their ratio.</param>
    private void EachModel(Func<BenchmarkModel, Func<Setup, double>> compare) => Bench.PrintMeans(
        Setup.All.Select(setup => setup.Name), [.. models.Select(model => Setup.All.Select(compare(model)).ToArray())]);

    private static IEnumerable<double> Seconds(Dictionary<string, double[]> stan) =>
        stan["warmup_seconds"].Zip(stan["sampling_seconds"], (warmup, sampling) => warmup + sampling);
}
