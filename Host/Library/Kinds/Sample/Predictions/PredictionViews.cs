namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>What is shown of predictions, of a comparison, of priors, and of a fit's own leave-one-out.</summary>
internal static class PredictionViews
{
    public const string LogLikelihoods = "log-likelihood";

    public static IReadOnlyList<string> TableNames =>
        ["predictions", "comparison", "pointwise", "prior", LogLikelihoods];

    public static ResultView? Of(ExperimentResult result) => result switch
    {
        PredictionResult predicted => new() { Tables = [Predictions(predicted) with { Keys = ["row"] }] },
        ComparisonResult compared => new() { Tables = [Ranking(compared), Pointwise(compared)] },
        PriorResult prior => new() { Tables = [Prior(prior)] },
        _ => null,
    };

    public static JsonObject? Key(LooSummary? loo) => loo is null ? null : new()
    {
        ["elpd"] = Json.Number(loo.Elpd),
        ["se"] = Json.Number(loo.StandardError),
        ["p"] = Json.Number(loo.EffectiveParameters),
        ["highParetoK"] = loo.UnreliableRows,
    };

    /// <summary>Says what the numbers of categories mean, and where there is no mean.</summary>
    public static void Explain(IEnumerable<Response> responses, IEnumerable<Prediction> predictions, Remarks remarks)
    {
        foreach (var (name, labels) in responses.Select(response => (response.Name, response.Labels)))
        {
            if (labels?.Any(label => label.Value != Wording.Number(label.Key)) == true)
            {
                var numbered = labels.OrderBy(label => label.Key).Select(l => $"{Wording.Number(l.Key)} = {l.Value}");
                remarks.Note($"The numbers of {name} stand for {Wording.List(numbered)}; label is the most probable.");
            }
        }

        var meanless = predictions.Where(row => double.IsNaN(row.Mean) && !double.IsNaN(row.Lower));
        foreach (var name in meanless.Select(row => row.Variable).Distinct())
        {
            remarks.Note($"The distribution of {name} has no known mean, so only a new observation is predicted.");
        }
    }

    private static Table Predictions(PredictionResult result)
    {
        (string, Func<Prediction, object?>)[] numbers =
        [
            ("variable", row => row.Variable),
            ("row", row => row.Row),
            ("observed", row => row.Observed),
            ("mean", row => row.Mean),
            ("mean_lower", row => row.MeanLower),
            ("mean_upper", row => row.MeanUpper),
            ("sd", row => row.StandardDeviation),
            ("lower", row => row.Lower),
            ("upper", row => row.Upper),
        ];
        (string, Func<Prediction, object?>)[] labels =
            [("observed_label", row => row.ObservedLabel), ("label", row => row.Label), ("chance", row => row.Chance)];
        var columns = result.Predictions.Any(row => row.Label is not null) ? [.. numbers, .. labels] : numbers;
        return Table.Of("predictions", "Predictions", result.Predictions, columns);
    }

    private static Table Prior(PriorResult result) => Table.Of(
        "prior",
        "Prior",
        result.Shown,
        ("variable", variable => variable.Variable),
        ("q5", variable => variable.Quantile5),
        ("median", variable => variable.Median),
        ("q95", variable => variable.Quantile95));

    private static Table Ranking(ComparisonResult result) => Table.Of(
        "comparison",
        "Comparison",
        result.Ranking,
        ("fit", fit => fit.Name),
        ("elpd_diff", fit => fit.Difference),
        ("se_diff", fit => fit.DifferenceStandardError),
        ("elpd", fit => fit.Loo.Elpd),
        ("se", fit => fit.Loo.StandardError),
        ("p_loo", fit => fit.Loo.EffectiveParameters),
        ("high_k", fit => fit.Loo.UnreliableRows));

    private static Table Pointwise(ComparisonResult result)
    {
        var rows =
            from fit in result.Ranking
            from i in Enumerable.Range(0, result.Observations.Count)
            select new object?[] { fit.Name, result.Observations[i], fit.Loo.PointwiseElpd[i], fit.Loo.ParetoK[i] };
        return new(
            "pointwise", "Each observation", ["fit", "observation", "elpd", "pareto_k"], [.. rows])
        { IsBulk = true };
    }
}
