using MathNet.Numerics.Statistics;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Predictive checks of counts and categories.</summary>
internal static class CountCharts
{
    private const double BarWidth = 0.8;

    public static Chart Categories(ReplicatedData term)
    {
        var labels = term.Labels.Count > 0 ? term.Labels : [new(0, "0"), new(1, "1")];
        double[] Shares(double[] values) =>
            [.. labels.Select(label => (double)values.Count(value => value == label.Key) / values.Length)];
        return new Chart(term.Name, "share of the rows").FromZero().WithCategories([.. labels.Select(l => l.Value)])
            .Bars(Shares(term.Observed).Select((share, i) => ((double)i, 0.0, share)), BarWidth, "observed")
            .Points(0, Bands(term, Shares).Select((band, i) => ((double)i, band)), "simulated");
    }

    /// <summary>Tukey's hanging rootogram, as Kleiber and Zeileis (2016) use it for counts.</summary>
    public static Chart Rootogram(ReplicatedData term, double low, double high, int mostBins)
    {
        var width = Math.Ceiling((high - low + 1) / mostBins);
        var bins = new Bins(low - 0.5, width, (int)((high - low) / width) + 1);
        double[] Counts(double[] values) => Array.ConvertAll(bins.Shares(values), share => share * values.Length);
        double Middle(int bin) => bins.Low + ((bin + 0.5) * width);
        static Interval Root(Interval band) => new(Math.Sqrt(band.Value), Math.Sqrt(band.Lower), Math.Sqrt(band.Upper));
        var expected = Bands(term, Counts).ConvertAll(Root);
        var bars = Counts(term.Observed)
            .Select((count, bin) => (Middle(bin), expected[bin].Value - Math.Sqrt(count), expected[bin].Value));
        return new Chart(term.Name, "square root of the rows").WithWholeSteps(low, low + (width * bins.Count) - 1)
            .Bars(bars, BarWidth * width, "observed")
            .Points(0, expected.Select((band, bin) => (Middle(bin), band)), "simulated", isJoined: true)
            .Line(Chart.Black, [(bins.Low, 0), (bins.Low + (width * bins.Count), 0)]);
    }

    // The mean of each figure over the simulations, and the range that holds 95% of them.
    private static List<Interval> Bands(ReplicatedData term, Func<double[], double[]> figures)
    {
        var simulated = term.Replicates.Select(figures).ToList();
        Interval Band(int i)
        {
            var own = simulated.ConvertAll(all => all[i]);
            return new(own.Average(), own.Quantile(0.025), own.Quantile(0.975));
        }

        return [.. simulated[0].Select((_, i) => Band(i))];
    }
}
