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
            model.Poise(OneStep);
            var times =
                bench.Interleaved(() => model.PoiseAfterEdit(OneStep).Seconds, () => model.Poise(OneStep).Seconds);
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
        model.Poise(OneStep);
        double[] ours = [.. EachSeed.Select(seed => EssRate(model, $"seed={seed}", $"iterations={Draws}"))];
        return Ratio(
            $"{model.Name}, over rstan", ours, [.. stan["ess"].Zip(Seconds(stan), (ess, time) => ess / time)], "ESS/s");
    });

    /// <summary>
    /// 4 × 1,000 draws, from a changed source. Starting R and summarising are not counted against rstan.
    /// </summary>
    public void SourceToSummary() => EachModel(model =>
    {
        const int Draws = 1000;
        var stan = model.Stan("sample", [Draws, .. EachSeed]);
        double[] ours =
            [.. EachSeed.Select(seed => model.PoiseAfterEdit($"seed={seed}", $"iterations={Draws}").Seconds)];
        double[] theirs = [.. Seconds(stan).Select(time => time + stan["compile_seconds"][0])];
        return Ratio(
            $"{model.Name} (ESS {model.LastEss():N0}; rstan's {stan["ess"][^1]:N0}), rstan over Poise",
            theirs,
            ours,
            "s");
    });

    /// <summary>Prints a ratio, and returns its median.</summary>
    public static double Ratio(string what, double[] above, double[] below, string unit)
    {
        Bench.Print(what, above, below, unit);
        return above.Zip(below, (a, b) => a / b).Median();
    }

    public void EachModel(Func<BenchmarkModel, double> ratio)
    {
        var ratios = models.Select(ratio).ToList();
        Console.WriteLine($"  geometric mean: {ratios.GeometricMean():G3}x; least: {ratios.Min():G3}x");
    }

    private static double EssRate(BenchmarkModel model, params string[] settings)
    {
        var seconds = model.Poise(settings).Seconds;
        return model.LastEss() / seconds;
    }

    private static IEnumerable<double> Seconds(Dictionary<string, double[]> stan) =>
        stan["warmup_seconds"].Zip(stan["sampling_seconds"], (warmup, sampling) => warmup + sampling);
}
