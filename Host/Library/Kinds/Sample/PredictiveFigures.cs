using MathNet.Numerics.Statistics;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The posterior predictive check: the data beside data that the fitted model simulates.</summary>
internal static class PredictiveFigures
{
    private const string Title = "Posterior predictive check";
    private const int MostTerms = 4, MostBins = 40, MostLines = 30, MostDots = 400, FewestRows = 5;

    public static IEnumerable<Section> Of(IReadOnlyList<ReplicatedData> terms)
    {
        var shown = terms.Where(term => term.Replicates.Count > 0 && term.Observed.Any(double.IsFinite))
            .Take(MostTerms).ToList();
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
        var name = $"predictive-{index + 1}";
        if (SurvivalChart.IsCensored(term))
        {
            if (SurvivalChart.HasOneSide(term))
            {
                var caption = $"The Kaplan–Meier curve of {term.Name}, beside the curves of uncensored simulations. "
                    + "They can differ under the true model if censoring depends on a predictor or on a late entry";
                yield return new(name, Title, caption, () => SurvivalChart.Of(term, MostLines));
            }

            yield break;
        }

        var (low, high) = Range(term);
        var areCounts = term.Replicates.Append(term.Observed)
            .All(values => Array.TrueForAll(values, value => double.IsInteger(value) || !double.IsFinite(value)));
        if (term.Labels.Count is > 0 and <= MostBins || (areCounts && low >= 0 && high <= 1))
        {
            var caption = $"The share of each category of {term.Name}. The lines hold 95% of the simulated data sets";
            yield return new(name, Title, caption, () => CountCharts.Categories(term));
            yield break;
        }

        if (areCounts)
        {
            var caption = $"A rootogram of {term.Name}. The observed counts hang from the simulated ones, so a bar "
                + "that ends far from 0 shows a misfit";
            yield return new(name, Title, caption, () => CountCharts.Rootogram(term, low, high, MostBins));
        }
        else if (high > low)
        {
            var caption = $"The distribution of {term.Name}, observed and in simulated data sets";
            yield return new(name, Title, caption, () => Densities(term, low, high));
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

    private static Chart Densities(ReplicatedData term, double low, double high)
    {
        var width = (high - low) / Math.Clamp(2 * Math.Sqrt(term.Observed.Length), MostBins / 3, MostBins);
        var bins = new Bins(low, width, (int)((high - low) / width) + 1);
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
