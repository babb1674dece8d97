using System.Diagnostics;
using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using MathNet.Numerics.Statistics.Mcmc;

namespace Poise.Benchmarks;

/// <summary>
/// Poise beside other samplers. For steps per second a peer's loop alone is timed, against the whole of Poise's
/// process.
/// </summary>
internal sealed class PeerBenchmarks(Bench bench, string titanic)
{
    private const string Isotropic = "paper/figure4-isotropic";

    // Four chains, with their warm-up.
    private const double LongSteps = 4 * (2e6 + 1e4);

    private static readonly string[] LongChains = ["iterations=2e6", "thin=100"];

    public void Gaussian()
    {
        const int Replications = 16, Scales = 51;
        double Sweep(Setup setup, params string[] settings) =>
            Replications / setup.Poise(Isotropic, ["acceptance=barker", .. settings]).Seconds;

        foreach (var setup in Setup.Pinned)
        {
            var rates = bench.Interleaved(
                () => 1e7 * Sweep(setup, "scales=2.46", "iterations=1e7"),
                () => Setup.OneCore.Run($"{Bench.Folder}/gaussian", "3000000").FirstNumber,
                () => Scales * 5e5 * Sweep(setup, "iterations=5e5"),
                () => MathNetRate(isTuned: false),
                () => MathNetRate(isTuned: true));
            Bench.Print($"{setup.Name}: one scale, over C++", rates[0], rates[1], "steps/s");
            Bench.Print($"{setup.Name}: 51 scales, over C++", rates[2], rates[1], "steps/s");
            Bench.Print(
                $"{setup.Name}: one scale, over MathNet with its default generator", rates[0], rates[3], "steps/s");
            Bench.Print($"{setup.Name}: one scale, over MathNet with xoshiro, in bulk", rates[0], rates[4], "steps/s");
        }
    }

    public void Titanic()
    {
        string[] settings = [$"target.data={titanic}", "acceptance=metropolis", .. LongChains];
        var rates = bench.Interleaved(
        [
            () => R("MCMClogit", "100000").FirstNumber,
            () => R("metrop", "100000").FirstNumber,
            .. Setup.Pinned.Select<Setup, Func<double>>(
                setup => () => LongSteps / setup.Poise("paper/titanic", settings).Seconds),
        ]);
        foreach (var (setup, ours) in Setup.Pinned.Zip(rates[2..]))
        {
            Bench.Print($"{setup.Name}: random walk, over MCMClogit", ours, rates[0], "steps/s");
            Bench.Print($"{setup.Name}: random walk, over mcmc::metrop", ours, rates[1], "steps/s");
        }
    }

    /// <summary>200,000 draws each, and every process timed whole.</summary>
    public void EssPerSecond()
    {
        const string Draws = $"{Bench.Folder}/draws.rds";
        var peerSeconds = R("rstanarm", "200000", Draws).Seconds;
        var peerEss = Bench.Run("Rscript", "benchmarks/peers/ess.R", Draws).FirstNumber;
        Console.WriteLine($"  rstanarm: ESS {peerEss:N0} in {peerSeconds:F1} s");

        string[] settings =
            [$"target.data={titanic}", "acceptance=metropolis", "proposal=hamiltonian", "iterations=5e4"];
        foreach (var setup in Setup.All)
        {
            var seconds = bench.Interleaved(() => setup.Poise("paper/titanic", settings).Seconds)[0];
            var ess = Bench.LastEss();
            Bench.Print(
                $"{setup.Name}: hamiltonian (ESS {ess:N0} in {seconds.Median():G3} s), over rstanarm",
                [.. seconds.Select(time => ess / time)],
                [.. seconds.Select(_ => peerEss / peerSeconds)],
                "ESS/s");
        }
    }

    public void Weibull()
    {
        string[] settings = ["target.tightTails=false", "maxRounds=1e12", .. LongChains];
        foreach (var setup in Setup.Pinned)
        {
            var rates = bench.Interleaved(
                () => LongSteps / setup.Poise("weibull", settings).Seconds,
                () => Setup.OneCore.Run("Rscript", "benchmarks/peers/weibull.R", "50000").FirstNumber);
            Bench.Print($"{setup.Name}: two-coin, over plain R", rates[0], rates[1], "steps/s");
        }
    }

    public void Startup()
    {
        const string Tool = $"{Bench.Folder}/tool";
        Bench.Run("dotnet", "msbuild", "build/install.proj", $"-p:ToolPath={Tool}");
        var times = new Bench { Rounds = 8 * bench.Rounds }.Interleaved(
            () => Bench.Run(Bench.Executable, "optimal", "barker").Seconds,
            () => Bench.Run($"{Tool}/poise", "optimal", "barker").Seconds,
            () => Bench.Run($"{Bench.Folder}/empty/Empty").Seconds);
        Bench.Print("poise optimal barker, over an empty app", times[0], times[2], "s");
        Bench.Print("the installed tool, over the published executable", times[1], times[0], "s");
    }

    private static double MathNetRate(bool isTuned)
    {
        const int Steps = 1_000_000;
        Random random = isTuned ? new Xoshiro256StarStar(1, threadSafe: false) : SystemRandomSource.Default;
        var step = 2.38 / Math.Sqrt(50);
        double[] Propose(double[] current)
        {
            if (!isTuned)
            {
                return Array.ConvertAll(current, x => Normal.Sample(random, x, step));
            }

            var proposed = new double[current.Length];
            Normal.Samples(random, proposed, 0, step);
            TensorPrimitives.Add(proposed, current, proposed);
            return proposed;
        }

        var sampler = new MetropolisSampler<double[]>(
            [.. Normal.Samples(random, 0, 1).Take(50)],
            x => -TensorPrimitives.SumOfSquares<double>(x) / 2,
            Propose)
        { RandomSource = random };
        var watch = Stopwatch.StartNew();
        for (var i = 0; i < Steps; i++)
        {
            sampler.Sample();
        }

        return Steps / watch.Elapsed.TotalSeconds;
    }

    private Timing R(string peer, params string[] arguments) =>
        Setup.OneCore.Run("Rscript", ["benchmarks/peers/titanic.R", peer, titanic, .. arguments]);
}
