using Poise.Diagnostics;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>From a fit to its <see cref="LooSummary"/>.</summary>
internal static class CrossValidation
{
    // A likelihood that hardly depends on the parameters has no tail to fit, and needs no reweighting.
    private const double NegligibleReweighting = 1e-9;

    public static LooSummary Of(Observations observations, Draws draws, RunContext context)
    {
        context.Progress.Begin("Cross-validating");
        var count = observations.Units.Count;
        var chosen = DrawSelection.For(draws, count, "leave-one-out", context.Remarks);

        // A weight is so many rows, of which one is left out. A row that weighs less than 1 is left out whole.
        double[] rows = [.. Enumerable.Range(0, count).Select(observations.Units.WeightOf).Select(RowsOf)];
        var isWeighted = Array.Exists(rows, copies => copies > 1);
        void Evaluate(int draw, Span<double> values)
        {
            observations.LogLikelihoods(chosen[draw], values);
            for (var i = 0; isWeighted && i < values.Length; i++)
            {
                values[i] /= Math.Max(1, rows[i]);
            }
        }

        var points = new LeaveOneOut(count, chosen.Count, Evaluate) { Threads = context.Threads }
            .Run(context.Cancellation);

        var highest = LeaveOneOut.HighestReliableK(chosen.Count);
        bool IsReliable(PointwiseLoo point) => double.IsFinite(point.Elpd)
            && (point.ParetoK <= highest || (chosen.Count > 1 && point.Lpd - point.Elpd < NegligibleReweighting));
        double[] elpds = [.. points.Zip(rows, (point, copies) => copies * point.Elpd)];
        return new()
        {
            Elpd = elpds.Sum(),
            StandardError = StandardErrorOfSum(elpds, rows),
            EffectiveParameters = points.Zip(rows, (point, copies) => copies * (point.Lpd - point.Elpd)).Sum(),
            Rows = rows,
            PointwiseElpd = elpds,
            ParetoK = Array.ConvertAll(points, point => point.ParetoK),
            Unreliable = [.. Enumerable.Range(0, points.Length).Where(i => !IsReliable(points[i]))],
            HighestReliableK = highest,
        };
    }

    /// <summary>Of a sum whose every term is the total of some equal rows.</summary>
    public static double StandardErrorOfSum(double[] terms, IReadOnlyList<double> rows)
    {
        var (count, total) = (rows.Sum(), terms.Sum());
        double Squares(double term, double copies) =>
            copies > 0 ? Math.Pow(term - (copies * total / count), 2) / copies : 0;
        return Math.Sqrt(terms.Zip(rows, Squares).Sum() * count / (count - 1));
    }

    /// <summary>What to say of the observations with a high k, if there are any.</summary>
    public static string? Doubt(LooSummary loo, Observations observations) => loo.Unreliable.Count == 0
        ? null
        : $"Pareto k is above {Wording.Fixed(loo.HighestReliableK, 2)} for {Wording.Count(loo.UnreliableRows)} of "
            + $"{Wording.Count((long)Math.Round(loo.Rows.Sum()), "observation")} "
            + $"({Wording.List(loo.Unreliable.Select(observations.Units.NameOf))}). "
            + "The fit depends much on each of them, so its leave-one-out figure may be too high.";

    private static double RowsOf(double weight) => weight > 0 ? Math.Max(1, weight) : 0;
}
