namespace Poise.Hosting.Kinds.Sample;

/// <summary>The predictive check of censored values, whose simulations are of the values themselves.</summary>
internal static class SurvivalChart
{
    private const int MostSteps = 200;

    /// <summary>False also where the simulations stop at the same bounds, and so can be compared as they are.</summary>
    public static bool IsCensored(ReplicatedData term) => Censored(term).Any(row => term.Replicates.Any(values =>
        term.Kinds[row] == ObservationKind.RightCensored ? values[row] > term.Observed[row] : values[row] < term.Observed[row]));

    public static bool HasOneSide(ReplicatedData term) => Censored(term).DistinctBy(row => term.Kinds[row]).Count() == 1;

    public static Chart Of(ReplicatedData term, int mostLines)
    {
        // Censoring on the left is censoring on the right of the negated values.
        var sign = term.Kinds.Contains(ObservationKind.RightCensored) ? 1 : -1;
        double first = term.Observed.Min(value => sign * value), last = term.Observed.Max(value => sign * value);
        IEnumerable<(double X, double Y)> Curve(double[] values, Func<int, bool> isCensored)
        {
            var steps = KaplanMeier([.. values.Select((value, row) => (sign * value, isCensored(row)))])
                .FindAll(step => step.Time <= last);
            (double Time, double Share)[] corners =
                [(Math.Min(first, steps.FirstOrDefault((first, 0)).Item1), 1), .. Chart.Spread(steps, MostSteps), .. steps.TakeLast(1)];
            return corners.Zip([.. corners.Skip(1).Select(corner => corner.Time), last])
                .SelectMany(step => new[] { (sign * step.First.Time, step.First.Share), (sign * step.Second, step.First.Share) });
        }

        return new Chart(term.Name, sign > 0 ? "share above" : "share below").FromZero()
            .Bundle(0, Chart.Spread(term.Replicates, mostLines).Select(values => Curve(values, _ => false)), "simulated")
            .Line(Chart.Black, Curve(term.Observed, row => IsCensored(term.Kinds[row])), "observed");
    }

    /// <summary>The share that survives each time of an event. At a tie, events come before censoring.</summary>
    public static List<(double Time, double Share)> KaplanMeier((double Time, bool IsCensored)[] rows)
    {
        var sorted = rows.Where(row => !double.IsNaN(row.Time)).Order().ToList();
        var (steps, share, atRisk) = (new List<(double, double)>(), 1.0, sorted.Count);
        foreach (var tied in sorted.GroupBy(row => row.Time))
        {
            if (tied.Count(row => !row.IsCensored) is > 0 and var events)
            {
                steps.Add((tied.Key, share *= 1 - ((double)events / atRisk)));
            }

            atRisk -= tied.Count();
        }

        return steps;
    }

    private static bool IsCensored(ObservationKind kind) =>
        kind is ObservationKind.RightCensored or ObservationKind.LeftCensored;

    private static IEnumerable<int> Censored(ReplicatedData term) =>
        Enumerable.Range(0, term.Kinds.Length).Where(row => IsCensored(term.Kinds[row]));
}
