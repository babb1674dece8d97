using Poise.Diagnostics;
using Poise.Numerics;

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
        var shown = result.Summary.Variables.Numbered()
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
            draws.CopyEvery(step, chain, variable, chains[chain]);
        }

        return chains;
    }

    private static Chart ByChain(Chart chart, double[][] chains, Func<double[], IEnumerable<(double, double)>> points)
    {
        for (var index = 0; index < chains.Length; index++)
        {
            chart.Line(index, points(chains[index]), index == 0 ? "chain 1" : $"{index + 1}");
        }

        return chart;
    }

    private static Chart Trace(Draws draws, int variable)
    {
        var step = StepFor(draws, TracePoints);
        IEnumerable<(double, double)> Points(double[] chain)
        {
            for (var i = 0; i < chain.Length; i++)
            {
                yield return (1.0 + (i * step * draws.Stride), chain[i]);
            }
        }

        return ByChain(new("draw", "value", isSmall: true), Every(draws, variable, step, int.MaxValue), Points);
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
        var chains = Every(draws, variable, step, MostDrawsUsed / Math.Min(draws.Chains, Chart.MostSeries));
        var split = new SplitChains(1, chains[0].Length);
        return ByChain(new("lag", "autocorrelation", isSmall: true), chains, chain =>
        {
            Elementwise.Standardize(chain, summary.Mean, 1 / summary.StandardDeviation, chain);
            split.Load(chain);
            var points = new (double, double)[Math.Min((int)(reach / step) + 1, chain.Length / 2)];
            for (var lag = 0; lag < points.Length; lag++)
            {
                points[lag] = ((double)lag * step * draws.Stride, split.Autocovariance(lag) / split.Autocovariance(0));
            }

            return points;
        });
    }

    // Tied draws share the lowest of the bins that they reach.
    private static Chart Ranks(double[][] chains)
    {
        var length = chains[0].Length;
        var (sorted, all) = (new SortedDraws(chains.Length, length), new double[chains.Length * length]);
        for (var chain = 0; chain < chains.Length; chain++)
        {
            chains[chain].CopyTo(all, chain * length);
        }

        sorted.Load(all);
        var frequencies = Array.ConvertAll(chains, _ => new double[RankBins]);
        for (int bin = 0, rank = 0; bin < RankBins; bin++)
        {
            var edge = sorted.Quantile((bin + 1.0) / RankBins);
            for (; rank < all.Length && sorted.Values[rank] <= edge; rank++)
            {
                frequencies[sorted.Positions[rank] / length][bin] += (double)RankBins / length;
            }
        }

        var chart = new Chart("rank among all draws", "relative frequency", isSmall: true).FromZero();
        return ByChain(chart, frequencies, Steps);
    }

    private static IEnumerable<(double, double)> Steps(double[] heights)
    {
        for (var bin = 0; bin < heights.Length; bin++)
        {
            yield return ((double)bin / heights.Length, heights[bin]);
            yield return ((bin + 1.0) / heights.Length, heights[bin]);
        }
    }
}
