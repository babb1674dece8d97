using MathNet.Numerics.Statistics;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The posterior predictive check: the data beside data that the fitted model simulates.</summary>
internal static class PredictiveFigures
{
    private const string Title = "Posterior predictive check";
    private const int MostTerms = 4, MostCounts = 25, MostBins = 40, MostLines = 30, MostDots = 400, FewestRows = 5;

    public static IEnumerable<Section> Of(IReadOnlyList<ReplicatedData> terms)
    {
        var shown = terms.Where(term => term.Replicates.Count > 0 && term.Observed.Length > 0).Take(MostTerms).ToList();
        if (shown.Count > 0)
        {
            yield return new(Title)
            {
                Lead = "If the model fits, the observed data look like the data that it simulates.",
                Figures = [.. shown.SelectMany(Figures)],
            };
        }
    }

    private static IEnumerable<Figure> Figures(ReplicatedData term, int index)
    {
        var (low, high) = Range(term);
        var areCounts = term.Replicates.Append(term.Observed)
            .All(values => Array.TrueForAll(values, value => double.IsInteger(value) || !double.IsFinite(value)));
        var name = $"predictive-{index + 1}";
        if (areCounts && high - low < MostCounts)
        {
            var caption = $"How often {term.Name} takes each value. The bars hold 95% of the simulated data sets";
            yield return new(name, Title, caption, () => Frequencies(term, low, high));
        }
        else if (high > low)
        {
            var caption = $"The distribution of {term.Name}, observed and in simulated data sets";
            yield return new(name, Title, caption, () => Densities(term, low, high, areCounts));
        }

        if (term.Observed.Length >= FewestRows && term.Observed.Distinct().Count() > 2)
        {
            var caption = $"Each observed {term.Name} against the median of its simulations";
            yield return new($"{name}-rows", Title, caption, () => Rows(term));
        }
    }

    // All the data, and all but the outermost hundredths of the simulations.
    private static (double Low, double High) Range(ReplicatedData term)
    {
        double[] simulated =
            [.. term.Replicates.SelectMany(values => values).Where(double.IsFinite).DefaultIfEmpty(term.Observed[0])];
        double Outer(double share) =>
            ArrayStatistics.OrderStatisticInplace(simulated, 1 + (int)(share * simulated.Length));
        return (Math.Min(term.Observed.Min(), Outer(0.01)), Math.Max(term.Observed.Max(), Outer(0.99)));
    }

    private static Chart Frequencies(ReplicatedData term, double low, double high)
    {
        var bins = new Bins(low - 0.5, 1, (int)(high - low) + 1);
        var simulated = term.Replicates.Select(bins.Shares).ToList();
        Interval Band(int bin)
        {
            double[] shares = [.. simulated.Select(shares => shares[bin])];
            return new(shares.Median(), shares.Quantile(0.025), shares.Quantile(0.975));
        }

        // The two stand side by side, so that neither hides the other.
        var apart = 0.015 * bins.Count;
        var observed = bins.Shares(term.Observed)
            .Select((share, bin) => (low + bin - apart, new Interval(share, 0, share)));
        return new Chart(term.Name, "share of the rows").FromZero().WithWholeSteps(low, high)
            .Points(Chart.Black, observed, "observed")
            .Points(0, Enumerable.Range(0, bins.Count).Select(bin => (low + bin + apart, Band(bin))), "simulated");
    }

    private static Chart Densities(ReplicatedData term, double low, double high, bool areCounts)
    {
        // A bin of counts holds a whole number of them, or the curve would be a saw.
        var wanted = Math.Clamp(2 * Math.Sqrt(term.Observed.Length), MostBins / 3, MostBins);
        var width = areCounts ? Math.Ceiling((high - low + 1) / wanted) : (high - low) / wanted;
        var bins = new Bins(areCounts ? low - 0.5 : low, width, (int)((high - low) / width) + 1);
        return new Chart(term.Name, "density").FromZero()
            .Bundle(0, Chart.Spread(term.Replicates, MostLines).Select(bins.Density), "simulated")
            .Line(Chart.Black, bins.Density(term.Observed), "observed");
    }

    private static Chart Rows(ReplicatedData term)
    {
        var rows = Chart.Spread([.. Enumerable.Range(0, term.Observed.Length)], MostDots);
        var observed = Array.ConvertAll(rows, row => term.Observed[row]);
        var simulated = Array.ConvertAll(rows, row => term.Replicates.Select(values => values[row]).Median());
        double[] ends = [observed.Min(), observed.Max()];
        return new Chart("simulated", "observed").Dots(0, simulated, observed)
            .Line(Chart.Black, Chart.Paired(ends, ends), "equal", isDashed: true);
    }
}
