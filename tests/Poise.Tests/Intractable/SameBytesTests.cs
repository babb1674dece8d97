namespace Poise.Tests.Intractable;

public sealed class SameBytesTests : IDisposable
{
    private const string Blocks =
        "'blocks':[{'parameters':'a','proposal':'nuts'},{'parameters':'k','acceptance':'barker'}]";
    private const string Screened = "'surrogate':{'type':'gaussian','dimension':3}";

    private readonly Scratch _scratch = new();

    public static TheoryData<string, string> Methods => new()
    {
        { "coins", "'acceptance':'coin-tree'" },
        { "coins", $"'acceptance':'coin-tree','blocks':[{{'parameters':'a'}},{{'parameters':'b'}}],{Screened}" },
        { "noise", "'acceptance':'barker'" },
        { "noise", $"'blocks':[{{'parameters':'a'}}],{Screened}" },
        { "integer", Blocks },
        { "integer", $"{Blocks},'tempering':{{'rungs':3}}" },
        { "density", Screened },
        { "density", "'tempering':{'rungs':3}" },
        { "density", "'tempering':{'rungs':3},'proposal':'nuts'" },
    };

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Interruptions_and_shards_change_no_byte(string kind, string keys)
    {
        Counted target = kind switch
        {
            "coins" => new ByCoins(),
            "noise" => new ByEstimates(),
            _ => new ByDensity(kind == "integer"),
        };
        var source = Lab.Source($"{{'kind':'sample','seed':1,'chains':2,'warmup':300,'iterations':300,{keys}}}");
        source = source with { Root = source.Root.With("target", new() { Instance = target }) };

        // Only the chains' own calls are counted: not the search's, nor those that look for races between threads.
        OnProgress AtSampling(Action action) => new(report =>
        {
            if (report is { Stage: "Sampling", Fraction: 0 })
            {
                action();
            }
        });

        var counting = AtSampling(() => target.Interrupt(long.MaxValue, null));
        Lab.Runner.Run(source, new() { OutputFolder = _scratch["whole"], Threads = 1, Progress = counting }, default);
        string[] files = [.. Directory.GetFiles(_scratch["whole"], "*.csv").Select(Path.GetFileName).OfType<string>()];

        var (random, calls, interruptions) = (new Random(1), target.Calls, 0);
        for (var isDone = false; !isDone; interruptions++)
        {
            using var cancellation = new CancellationTokenSource();
            target.Interrupt(long.MaxValue, cancellation);
            var options = new RunOptions
            {
                OutputFolder = _scratch["cut"],
                Existing = ExistingResults.Resume,
                Progress = AtSampling(() => target.Interrupt(random.NextInt64(1, calls / 4), cancellation)),
            };
            var error = Record.Exception(() => Lab.Runner.Run(source, options, cancellation.Token));
            isDone = error is null;
            Assert.True(error is null or OperationCanceledException, error?.ToString());
        }

        Assert.True(interruptions > 2);
        Expect.SameFiles(_scratch["whole"], _scratch["cut"], files);

        target.Interrupt(long.MaxValue, null);
        string[] shards = [_scratch["1"], _scratch["2"]];
        foreach (var (index, folder) in shards.Index())
        {
            Lab.Runner.Run(source, new() { OutputFolder = folder, Shard = $"{index + 1}/2" }, default);
        }

        await Lab.Runner.MergeAsync(shards, new() { OutputFolder = _scratch["merged"] });
        Expect.SameFiles(_scratch["whole"], _scratch["merged"], files);
    }

    public void Dispose() => _scratch.Dispose();

    private abstract class Counted(bool hasInteger = false) : ITarget
    {
        private long _calls, _last = long.MaxValue;
        private CancellationTokenSource? _cancellation;

        public IReadOnlyList<Parameter> Parameters { get; } =
            ["a", new("b") { AffectsCoin = false }, new("k") { IsInteger = hasInteger }];

        public long Calls => _calls;

        public void Interrupt(long afterCalls, CancellationTokenSource? cancellation) =>
            (_calls, _last, _cancellation) = (0, afterCalls, cancellation);

        protected double Count(double value)
        {
            if (Interlocked.Increment(ref _calls) == _last)
            {
                _cancellation!.Cancel();
            }

            return value;
        }

        protected double Normal(ReadOnlySpan<double> x) =>
            Count(-((x[0] * x[0]) + Math.Pow(x[1] - x[0], 2) + (x[2] * x[2])) / 2);
    }

    private sealed class ByCoins : Counted, IFactoredCoinTarget
    {
        public int Factors => 3;

        public double LogPrior(ReadOnlySpan<double> point) => Normal(point);

        public double LogBound(ReadOnlySpan<double> point, int factor) => factor * point[0] / 10;

        public double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random) =>
            Count(random.NextUniform());
    }

    private sealed class ByEstimates : Counted, INoisyTarget
    {
        public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random) =>
            Normal(point) + Math.Log(random.NextGamma(samples / 8.0) / samples);
    }

    private sealed class ByDensity(bool hasInteger) : Counted(hasInteger), IGradientTarget, IConditionalTarget
    {
        public IReadOnlyList<IReadOnlyList<string>> ExactBlocks { get; } = [["b"]];

        public double LogDensity(ReadOnlySpan<double> point) => Normal(point);

        public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
        {
            (gradient[0], gradient[1], gradient[2]) = (point[1] - (2 * point[0]), point[0] - point[1], -point[2]);
            return Normal(point);
        }

        public void DrawBlock(int block, RandomSource random, Span<double> point) =>
            point[1] = point[0] + random.NextNormal();
    }
}
