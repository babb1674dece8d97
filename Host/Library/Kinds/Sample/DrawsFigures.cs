using Poise.Diagnostics;
using Poise.Hosting.Presentation;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>
/// The plots of draws. Each has a bounded number of points, so the page's size does not depend on the run's length.
/// </summary>
internal static class DrawsFigures
{
    public const int MostVariables = 12;

    private const int TracePoints = 250, DensityBins = 40, RankBins = 20, MostDrawsUsed = 20_000;

    /// <summary>All the variables that vary, or of many those with the smallest ESS.</summary>
    public static IEnumerable<Figure> Of(DrawsResult result)
    {
        var draws = result.Draws;
        var shown = result.Summary.Variables.Index()
            .Where(entry => entry.Item.StandardDeviation > 0 && draws.Length > 3)
            .OrderBy(entry => entry.Item.EssBulk).Take(MostVariables).OrderBy(entry => entry.Index);
        return shown.SelectMany(entry =>
        {
            var (index, summary) = entry;
            Figure Small(string name, string caption, Func<Chart> draw) =>
                new($"{name}-{index + 1}", summary.Variable, caption, draw) { IsSmall = true };
            return (Figure[])
            [
                Small("trace", "Trace: the chains should overlap", () => Trace(draws, index)),
                Small("density", "Density", () => Density(Thinned(draws, index, MostDrawsUsed), summary)),
                Small(
                    "autocorrelation",
                    "Autocorrelation: it should fall to 0",
                    () => Autocorrelation(draws, index, summary)),
                Small("rank", "Ranks: level if the chains agree", () => Ranks(Thinned(draws, index, MostDrawsUsed))),
            ];
        });
    }

    private static int StepFor(Draws draws, int most) => Math.Max(1, draws.Length / most);

    /// <summary>Evenly spaced draws of the first chains: about <paramref name="most"/> in all.</summary>
    private static double[][] Thinned(Draws draws, int variable, int most)
    {
        var chains = Math.Min(draws.Chains, Chart.MostSeries);
        return Every(draws, variable, StepFor(draws, most / chains), int.MaxValue);
    }

    private static double[][] Every(Draws draws, int variable, int step, int most)
    {
        var chains = new double[Math.Min(draws.Chains, Chart.MostSeries)][];
        for (var chain = 0; chain < chains.Length; chain++)
        {
            chains[chain] = new double[Math.Min(most, draws.Length / step)];
            for (var i = 0; i < chains[chain].Length; i++)
            {
                chains[chain][i] = draws[chain, i * step][variable];
            }
        }

        return chains;
    }

    private static Chart ByChain(Chart chart, double[][] chains, Func<double[], IEnumerable<(double, double)>> points)
    {
        foreach (var (index, chain) in chains.Index())
        {
            chart.Line(index, points(chain), index == 0 ? "chain 1" : $"{index + 1}");
        }

        return chart;
    }

    private static Chart Trace(Draws draws, int variable)
    {
        var step = StepFor(draws, TracePoints);
        return ByChain(
            new("draw", "value", isSmall: true),
            Every(draws, variable, step, int.MaxValue),
            chain => chain.Select((value, i) => (1.0 + (i * step * draws.Stride), value)));
    }

    private static Chart Density(double[][] chains, VariableSummary summary)
    {
        var reach = summary.Quantile95 > summary.Quantile5
            ? 0.6 * (summary.Quantile95 - summary.Quantile5)
            : double.PositiveInfinity;
        var low = Math.Max(summary.Quantile5 - reach, chains.Min(chain => chain.Min()));
        var width =
            (Math.Min(summary.Quantile95 + reach, chains.Max(chain => chain.Max())) - low) / (DensityBins - 1e-6);
        return ByChain(
            new Chart("value", "density", isSmall: true).FromZero(),
            chains,
            new Bins(low, width, DensityBins).Density);
    }

    private static Chart Autocorrelation(Draws draws, int variable, VariableSummary summary)
    {
        // The lags reach a few autocorrelation times, in at most forty steps.
        const int Lags = 40;
        var reach = Math.Clamp(
            double.IsNaN(summary.EssBulk) ? Lags : 3.0 * draws.Chains * draws.Length / summary.EssBulk,
            10,
            Math.Max(10, draws.Length / 4));
        var step = (int)Math.Ceiling(reach / Lags);
        return ByChain(new("lag", "autocorrelation", isSmall: true), Every(draws, variable, step, MostDrawsUsed), chain =>
        {
            var split = new SplitChains(1, chain.Length)
                .Load(Array.ConvertAll(chain, value => (value - summary.Mean) / summary.StandardDeviation));
            return Enumerable.Range(0, Math.Min((int)(reach / step) + 1, chain.Length / 2))
                .Select(
                    lag => ((double)lag * step * draws.Stride, split.Autocovariance(lag) / split.Autocovariance(0)));
        });
    }

    private static Chart Ranks(double[][] chains)
    {
        var sorted = new SortedDraws(chains.Length, chains[0].Length);
        sorted.Load([.. chains.SelectMany(chain => chain)]);
        var edges = Enumerable.Range(1, RankBins - 1).Select(bin => sorted.Quantile((double)bin / RankBins)).ToArray();
        double BinOf(double value) => Array.BinarySearch(edges, value) is var at && at < 0 ? ~at : at;
        IEnumerable<(double, double)> Step(double share, int bin) =>
            [((double)bin / RankBins, share * RankBins), ((bin + 1.0) / RankBins, share * RankBins)];

        return ByChain(
            new Chart("rank among all draws", "relative frequency", isSmall: true).FromZero(),
            chains,
            chain => new Bins(0, 1, RankBins).Shares(Array.ConvertAll(chain, BinOf)).SelectMany(Step));
    }
}
