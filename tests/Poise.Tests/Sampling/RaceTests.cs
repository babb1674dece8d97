namespace Poise.Tests.Sampling;

public sealed class RaceTests : IDisposable
{
    private const string Finding = "not safe on several threads";

    private readonly Scratch _scratch = new();

    [Fact]
    public void A_shared_scratch_array_is_named_and_stays_so_when_resumed()
    {
        var raced = Lab.Run(Shared(), new() { Threads = 2, OutputFolder = _scratch.Root });
        Expect.Warns(raced, Finding, "keep buffers in locals", "--threads 1");
        Assert.StartsWith("Do not rely", raced.Conclusion, StringComparison.Ordinal);
        Expect.Warns(
            Lab.Run(Shared(), new() { Threads = 1, OutputFolder = _scratch.Root, Existing = ExistingResults.Resume }),
            Finding);
    }

    [Fact]
    public void One_thread_is_safe_and_stays_so_when_resumed()
    {
        Assert.Empty(Lab.Run(Shared(), new() { Threads = 1, OutputFolder = _scratch.Root }).Warnings);
        Assert.Empty(Lab.Run(
            Shared(), new() { Threads = 2, OutputFolder = _scratch.Root, Existing = ExistingResults.Resume }).Warnings);
    }

    [Fact]
    public void A_race_too_slight_for_Rhat_still_withholds_the_verdict()
    {
        var result = Lab.Run(Shared(sharedPart: 1e-4), new() { Threads = 2 });
        Expect.Mentions(Assert.Single(result.Warnings), Finding);
        Assert.StartsWith(
            "Do not rely on these estimates yet: see the warnings",
            result.Conclusion,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_names_it_too() => Expect.Warns(
        Lab.Run(
            new SweepExperiment { Seed = 1, Target = Shared().Target, Warmup = 500, Iterations = 1000 },
            new() { Threads = 2 }),
        Finding);

    [Fact]
    public void Fresh_noise_is_no_race()
    {
        var target = new LambdaTarget(["x"], x => (-x[0] * x[0] / 2) + (0.1 * Random.Shared.NextDouble()));
        var result =
            Lab.Run(new SampleExperiment { Seed = 1, Target = target, Iterations = 2000 }, new() { Threads = 2 });
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains(Finding, StringComparison.Ordinal));
    }

    public void Dispose() => _scratch.Dispose();

    private static SampleExperiment Shared(double sharedPart = 1)
    {
        var scratch = new double[1];
        double LogDensity(ReadOnlySpan<double> x)
        {
            Volatile.Write(ref scratch[0], x[0] * x[0]);
            Thread.SpinWait(30);
            return -((sharedPart * Volatile.Read(ref scratch[0])) + ((1 - sharedPart) * x[0] * x[0])) / 2;
        }

        return new() { Seed = 1, Target = new LambdaTarget(["x"], LogDensity), Warmup = 2000, Iterations = 5000 };
    }
}
