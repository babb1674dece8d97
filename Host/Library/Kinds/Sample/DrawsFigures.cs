using Poise.Diagnostics;
using Poise.Hosting.Presentation;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The plots of draws. Each has a bounded number of points, so the page's size does not depend on the run's length.</summary>
internal static class DrawsFigures
{
    public const int MostVariables = 12;

    private const int TracePoints = 250, Bins = 40, RankBins = 20, MostDrawsUsed = 20_000;

    /// <summary>All the variables that vary, or of many those with the smallest ESS.</summary>
    public static IEnumerable<Figure> Of(DrawsResult result)
    {
        var draws = result.Draws;
        var shown = result.Summary.Variables.Index().Where(entry => entry.Item.StandardDeviation > 0 && draws.Length > 3)
            .OrderBy(entry => entry.Item.EssBulk).Take(MostVariables).OrderBy(entry => entry.Index);
        return shown.SelectMany(entry =>
        {
            var (index, summary) = entry;
            Figure Small(string name, string caption, Func<Chart> draw) => new($"{name}-{index + 1}", summary.Variable, caption, draw) { IsSmall = true };
            return (Figure[])
            [
                Small("trace", "Trace", () => Trace(draws, index)),
                Small("density", "Density", () => Density(Thinned(draws, index, MostDrawsUsed), summary)),
                Small("autocorrelation", "Autocorrelation", () => Autocorrelation(draws, index, summary)),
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

    private static Chart ByChain(Chart chart, double[][] chains, Func<double[], IEnumerable<(double, double)>> points) =>
        chains.Index().Aggregate(chart, (drawn, chain) => drawn.Line(chain.Index, points(chain.Item)));

    private static double[] Histogram(double[] values, int bins, Func<double, int> binOf)
    {
        var shares = new double[bins];
        foreach (var value in values)
        {
            if (binOf(value) is var bin && bin >= 0 && bin < bins)
            {
                shares[bin] += 1.0 / values.Length;
            }
        }

        return shares;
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
        var reach = summary.Quantile95 > summary.Quantile5 ? 0.6 * (summary.Quantile95 - summary.Quantile5) : double.PositiveInfinity;
        var low = Math.Max(summary.Quantile5 - reach, chains.Min(chain => chain.Min()));
        var width = (Math.Min(summary.Quantile95 + reach, chains.Max(chain => chain.Max())) - low) / (Bins - 1e-6);
        return ByChain(new Chart("value", "density", isSmall: true).FromZero(), chains, chain =>
        {
            var shares = Histogram(chain, Bins, value => (int)Math.Floor((value - low) / width));
            return shares.Select(
                (share, bin) => (low + ((bin + 0.5) * width), (shares[Math.Max(bin - 1, 0)] + (2 * share) + shares[Math.Min(bin + 1, Bins - 1)]) / (4 * width)));
        });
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
            var split = new SplitChains(1, chain.Length).Load(Array.ConvertAll(chain, value => (value - summary.Mean) / summary.StandardDeviation));
            return Enumerable.Range(0, Math.Min((int)(reach / step) + 1, chain.Length / 2))
                .Select(lag => ((double)lag * step * draws.Stride, split.Autocovariance(lag) / split.Autocovariance(0)));
        });
    }

    private static Chart Ranks(double[][] chains)
    {
        var sorted = new SortedDraws(chains.Length, chains[0].Length);
        sorted.Load([.. chains.SelectMany(chain => chain)]);
        var edges = Enumerable.Range(1, RankBins - 1).Select(bin => sorted.Quantile((double)bin / RankBins)).ToArray();
        return ByChain(new Chart("rank among all draws", "relative frequency", isSmall: true).FromZero(), chains, chain =>
            Histogram(chain, RankBins, value => Array.BinarySearch(edges, value) is var at && at < 0 ? ~at : at)
                .SelectMany((share, bin) => ((double, double)[])[((double)bin / RankBins, share * RankBins), ((bin + 1.0) / RankBins, share * RankBins)]));
    }
}
