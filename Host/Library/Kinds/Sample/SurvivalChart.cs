namespace Poise.Hosting.Kinds.Sample;

/// <summary>The predictive check of censored values, whose simulations are of the values themselves.</summary>
internal static class SurvivalChart
{
    private const int MostSteps = 200;

    /// <summary>False also where the simulations stop at the same bounds, and so can be compared as they are.</summary>
    public static bool IsCensored(ReplicatedData term) => Censored(term).Any(row =>
        term.Replicates.Any(values => SignOf(term.Kinds[row]) * (values[row] - term.Observed[row]) > 0));

    public static bool HasOneSide(ReplicatedData term) =>
        Censored(term).DistinctBy(row => term.Kinds[row]).Count() == 1;

    public static Chart Of(ReplicatedData term, int mostLines)
    {
        var sign = SignOf(term.Kinds[Censored(term).First()]);
        double first = term.Observed.Min(value => sign * value), last = term.Observed.Max(value => sign * value);
        List<(double X, double Y)> Curve(double[] values, Func<int, bool> isCensored)
        {
            var steps = KaplanMeier([.. values.Select((value, row) => (sign * value, isCensored(row)))])
                .FindAll(step => step.Time <= last);
            List<(double X, double Y)> corners = [(sign * steps.Select(step => step.Time).Append(first).Min(), 1)];
            foreach (var (time, share) in Chart.Spread(steps, MostSteps).Concat(steps.TakeLast(1)))
            {
                corners.AddRange((sign * time, corners[^1].Y), (sign * time, share));
            }

            return [.. corners, (sign * last, corners[^1].Y)];
        }

        var simulated = Chart.Spread(term.Replicates, mostLines).Select(values => Curve(values, _ => false));
        return new Chart(term.Name, sign > 0 ? "share above" : "share below").FromZero()
            .Bundle(0, simulated, "simulated")
            .Line(Chart.Black, Curve(term.Observed, row => SignOf(term.Kinds[row]) != 0), "observed");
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

    // Censoring on the left is censoring on the right of the negated values.
    private static int SignOf(ObservationKind kind) =>
        kind switch { ObservationKind.RightCensored => 1, ObservationKind.LeftCensored => -1, _ => 0 };

    private static IEnumerable<int> Censored(ReplicatedData term) =>
        Enumerable.Range(0, term.Kinds.Length).Where(row => SignOf(term.Kinds[row]) != 0);
}
