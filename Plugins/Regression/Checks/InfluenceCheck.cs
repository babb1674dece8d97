using MathNet.Numerics.Statistics;

namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Warns of one row that decides the fit. Every row is screened by the first step of a fit without it (DFFITS; Belsley,
/// Kuh and Welsch, 1980), and the worst are judged by that whole fit. Of a row that counts many times, one time is
/// left out.
/// </summary>
/// <param name="design">The data.</param>
/// <param name="prior">The coefficients' prior.</param>
/// <param name="peak">The fit to all rows.</param>
/// <param name="fit">Fits other data in the same way.</param>
internal sealed class InfluenceCheck(Design design, NormalPrior prior, Peak peak, Func<Design, Peak> fit)
{
    private const int MostRefits = 3;

    // In standard errors.
    private const double LeastShift = 4;

    // A row decides sigma if it doubles it and is itself this many sigmas off.
    private const double LeastVarianceRatio = 4, LeastOutlier = 10;

    // A row with a leverage this near 1 has a coefficient to itself, as a level's only row does, and spoils no other.
    private const double LeastSharedLeverage = 1e-6;

    // Leverage is the data's. This much of the prior only keeps a collinear design invertible.
    private const double PriorStrength = 1e-4;

    // How many times further a value lies out than all the others together, beyond which leverage is lost in rounding.
    private const double LeastIsolation = 100;

    private readonly double _degrees = design.Size - design.Coefficients - 1;

    /// <summary>
    /// Whether the likelihood discounts a far response, so that only a row of high leverage can decide.
    /// </summary>
    public bool IsRobust { get; init; }

    // The largest of n normal residuals grows as √(2 log n), and an estimated sigma lengthens their tails.
    private double Limit => Math.Max(LeastShift, 1 + Math.Sqrt(2 * Math.Log(design.Observations)))
        * (peak.HasFreeDispersion ? 1 + (3 / _degrees) : 1);

    /// <summary>Returns the row of the data that it warned of, if any.</summary>
    public int? Run(Remarks remarks)
    {
        if (peak.HasFreeDispersion && _degrees < 2)
        {
            return null;
        }

        var scratch = new double[design.Count];
        var isolated = design.Matrix.Strips.Select(strip => Isolated(strip, scratch)).OfType<int>().Distinct();
        foreach (var row in Suspects().Union(isolated.Take(MostRefits)))
        {
            if (Change(fit(design.Without(row))) is { } change)
            {
                var table = design.Frame.Table;
                remarks.Warn(
                    $"One row decides the fit: {table.Name}, line {table.LineOf(design.Rows[row])}. {change} "
                    + "If it is a total, a typing error or a code for a missing value, correct or remove it.");
                return design.Rows[row];
            }
        }

        return null;
    }

    private IEnumerable<int> Suspects()
    {
        var data = peak.Problem.Factorise(prior.Penalty(PriorStrength * Math.Sqrt(peak.Dispersion)));
        var (columns, values) = (new int[design.Matrix.Strips.Count], new double[design.Matrix.Strips.Count]);
        var (limit, squares) = (Limit, peak.Scatter * (_degrees + 1));
        List<(int Row, double Shift)> suspects = [];
        for (var i = 0; i < design.Count; i++)
        {
            var (mass, (score, information)) = (Math.Min(1, design.Weights[i]) * design.Trials[i], peak.Row(i));
            var count = design.Matrix.Read(design.Rows[i], columns, values);
            var leverage = mass * information * data.Variance(columns.AsSpan(0, count), values.AsSpan(0, count));
            if (1 - leverage < LeastSharedLeverage || (IsRobust && leverage < 0.5))
            {
                continue;
            }

            // What leaving the row out takes from the sum of squares.
            var own = mass * score * score / information / (1 - leverage);
            var scatter = peak.HasFreeDispersion ? Math.Max(0, squares - own) / _degrees : 1;
            var shift = Math.Sqrt(own / scatter * leverage / (1 - leverage));
            if (shift > limit || DecidesSigma(scatter))
            {
                suspects.Add((i, shift));
            }
        }

        return suspects.OrderByDescending(suspect => suspect.Shift).Take(MostRefits).Select(suspect => suspect.Row);
    }

    private int? Isolated(Strip strip, double[] values)
    {
        if (strip is not { Choices: null, Numbers: { } numbers } || design.Count < 3)
        {
            return null;
        }

        numbers.Gather(design.Rows, values);
        var mean = ArrayStatistics.Mean(values);
        var (least, greatest) = (ArrayStatistics.Minimum(values), ArrayStatistics.Maximum(values));
        var extreme = greatest - mean > mean - least ? greatest : least;
        var row = Array.IndexOf(values, extreme);
        values[row] = values[row == 0 ? 1 : 0];
        var others = ArrayStatistics.StandardDeviation(values) * Math.Sqrt(values.Length);
        return others > 0 && Math.Abs(extreme - values[row]) > LeastIsolation * others ? row : null;
    }

    private bool DecidesSigma(double scatterWithout) =>
        peak.HasFreeDispersion
        && !IsRobust
        && peak.Scatter > LeastVarianceRatio * scatterWithout
        && peak.Scatter * (_degrees + 1) > (_degrees + (LeastOutlier * LeastOutlier)) * scatterWithout;

    // The standard errors are those of all rows, at the scatter of the others.
    private string? Change(Peak without)
    {
        var shifts = peak.Coefficients.Select((value, j) =>
            Math.Abs(value - without.Coefficients[j]) / Math.Sqrt(without.Scatter * peak.Posterior.Variance([j], [1])));
        var (column, shift) = shifts.Index().Skip(design.Matrix.HasIntercept ? 1 : 0).Where(entry => entry.Item > Limit)
            .DefaultIfEmpty((Index: 0, Item: shifts.FirstOrDefault())).MaxBy(entry => entry.Item);
        static string Both(string name, double with, double without) =>
            $"{name} is about {Phrases.Rough(with)} with that row and {Phrases.Rough(without)} without it.";
        if (shift > Limit && without.Coefficients.All(double.IsFinite))
        {
            return Both(design.Matrix.Names[column], peak.Coefficients[column], without.Coefficients[column]);
        }

        return DecidesSigma(without.Scatter)
            ? Both("The residuals' size", Math.Sqrt(peak.Scatter), Math.Sqrt(without.Scatter))
            : null;
    }
}
