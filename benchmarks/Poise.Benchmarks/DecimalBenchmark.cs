using System.Buffers.Text;
using System.Diagnostics;
using Poise.Hosting.Files;

namespace Poise.Benchmarks;

/// <summary>Whether <see cref="ShortestDecimal"/> still earns its place beside the runtime's own formatter.</summary>
internal sealed class DecimalBenchmark(Bench bench)
{
    private const int Values = 1_000_000, LongestNumber = 32;

    public void Run()
    {
        var random = new RandomSource(1);
        var draws = Enumerable.Range(0, Values).Select(_ => random.NextNormal()).ToArray();
        var text = new byte[LongestNumber];
        double Nanoseconds(Action<double> write)
        {
            var watch = Stopwatch.StartNew();
            Array.ForEach(draws, write);
            return watch.Elapsed.TotalNanoseconds / Values;
        }

        var costs = bench.Interleaved(
            () => Nanoseconds(value => Utf8Formatter.TryFormat(value, text, out _)),
            () => Nanoseconds(value => ShortestDecimal.Write(value, text)));
        Bench.Print("writing a draw by the runtime, over ours", costs[0], costs[1], "ns");
    }
}
