namespace Poise.Plugins.Regression.Designs;

/// <summary>What the families share in reading a response and its weights.</summary>
internal static class Responses
{
    public static Series Of(DataFrame frame) => frame.Columns(frame.Formula.Response) is [var only]
        ? only
        : throw new InputException(
            "formula",
            $"the response {frame.Formula.Response.Label} has several columns. Counts of successes and failures need "
            + "the target \"regression\" with the family \"binomial\".");

    public static Outcome Numbers(DataFrame frame, Func<double, bool> allowed, string rule)
    {
        frame.Require(Of(frame), allowed, rule);
        return new(Of(frame).On(frame.Rows));
    }

    public static bool IsCount(double value) => value >= 0 && double.IsInteger(value);

    public static double[]? Weights(DataFrame frame)
    {
        if (frame.Formula.Weights is not { } weights)
        {
            return null;
        }

        frame.Require(frame[weights], weight => weight >= 0, "A weight is a number, 0 or more.");
        return frame[weights].On(frame.Rows);
    }

    public static int[] WeightedRows(DataFrame frame, Remarks remarks) =>
        frame.Formula.Weights is { } variable && frame[variable] is { Levels: null } weights
            ? Without(frame, row => weights[row] == 0, "a weight of 0", remarks)
            : frame.Rows;

    /// <summary>The rows used, less some that add nothing to the likelihood.</summary>
    public static int[] Without(DataFrame frame, Predicate<int> isIdle, string reason, Remarks remarks)
    {
        var idle = Array.FindAll(frame.Rows, isIdle);
        if (idle.Length == frame.Rows.Length)
        {
            throw new InputException(
                "data", $"every row of {frame.Table.Name} has {reason}, so there is nothing to fit.");
        }

        if (idle.Length > 0)
        {
            remarks.Note(
                $"Left out {Phrases.Count(idle.Length, "row")} with {reason}, the first on line "
                + $"{frame.Table.LineOf(idle[0])}. Such rows carry no information.");
        }

        return Array.FindAll(frame.Rows, row => !isIdle(row));
    }
}
