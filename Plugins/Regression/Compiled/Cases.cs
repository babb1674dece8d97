using Poise.Plugins.Regression.Pipeline;

namespace Poise.Plugins.Regression.Compiled;

/// <summary>Rows to give predictions for.</summary>
/// <param name="Frame">Has those of them that can be predicted.</param>
/// <param name="Rows">All of them, as rows of the data.</param>
/// <param name="Outcome">With an element for each of them. A value is NaN where the response is not known.</param>
internal sealed record Cases(DataFrame Frame, int[] Rows, Outcome Outcome)
{
    /// <summary>Every row of new data, with the response, the trials and the weight of those that have them.</summary>
    public static Cases Of(CheckedRegression regression, IDataSource data, Remarks remarks)
    {
        var (training, fitted, formula) =
            (regression.Design.Frame, regression.Design.Outcome, regression.Design.Frame.Formula);
        var frame = training.On(data, formula.Inputs);
        int[] rows = [.. Enumerable.Range(0, frame.Table.RowCount)];
        WarnOfGaps(frame, [.. rows.Except(frame.Rows)], remarks);

        double[] Filled(double value) => [.. rows.Select(_ => value)];
        var outcome = fitted with
        {
            Values = Filled(double.NaN),
            Trials = fitted.Trials is null ? null : Filled(1),
            Weights = fitted.Weights is null ? null : Filled(1),
        };
        Variable[] weights = formula.Weights is { } given && IsIn(data, given) ? [given] : [];
        if (IsIn(data, formula.Response) && (weights.Length > 0 || !fitted.AreWeightsTrials)
            && training.On(data, [formula.Response, .. weights]) is { Rows.Length: > 0 } known)
        {
            var read = regression.Family.ReadLike(fitted, known, weights.Length > 0 ? Responses.Weights(known) : null);
            Take(known, read.Values, outcome.Values);
            Take(known, read.Weights, outcome.Weights);
        }

        if ((fitted.AreWeightsTrials ? formula.Weights : TrialsOfCounts.Of(formula.Response)) is { } trials
            && outcome.Trials is not null)
        {
            var sized = IsIn(data, trials) ? training.On(data, [trials]) : null;
            sized?.Require(sized[trials], Responses.IsCount, "The number of trials is a whole number, 0 or more.");
            Take(sized, sized?[trials].On(sized.Rows), outcome.Trials);
            WarnOfTrials(frame, [.. frame.Rows.Except(sized?.Rows ?? [])], trials, fitted.AreWeightsTrials, remarks);
        }

        return new(frame, rows, outcome);
    }

    private static bool IsIn(IDataSource data, Variable variable) =>
        variable.RowUses.All(use => data.ColumnNames.Contains(use.Column, StringComparer.OrdinalIgnoreCase));

    private static void Take(DataFrame? part, double[]? from, double[]? into)
    {
        foreach (var (row, value) in (part?.Rows ?? []).Zip(from ?? []))
        {
            into?[row] = value;
        }
    }

    private static void WarnOfGaps(DataFrame frame, int[] gaps, Remarks remarks)
    {
        if (frame.Rows.Length == 0)
        {
            throw new InputException(
                "",
                $"Every row of {frame.Table.Name} lacks a predictor ({frame.Missing.Causes}), "
                + "so there is nothing to predict.");
        }

        if (gaps.Length > 0)
        {
            remarks.Warn(
                $"The prediction is NA for {Named(frame, gaps)}, where a predictor is missing "
                + $"({frame.Missing.Causes}).");
        }
    }

    private static void WarnOfTrials(DataFrame frame, int[] unknown, Variable trials, bool isShare, Remarks remarks)
    {
        if (unknown.Length > 0)
        {
            remarks.Warn(
                $"The number of trials, {trials.Label}, is not known for {Named(frame, unknown)}. Each is predicted as "
                + "one trial: the mean is the chance of a success, and a new observation is 0 or 1. "
                + $"For {(isShare ? "the spread of a share" : "counts")}, give "
                + $"{Phrases.List(trials.RowUses.Select(use => use.Column))} in the new data.");
        }
    }

    private static string Named(DataFrame frame, int[] rows) => rows.Length == frame.Table.RowCount
        ? $"the rows of {frame.Table.Name}"
        : $"row{(rows.Length > 1 ? "s" : "")} {Phrases.List(rows.Select(row => $"{row + 1}"))} of {frame.Table.Name}";
}
