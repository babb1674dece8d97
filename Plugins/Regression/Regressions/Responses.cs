using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

/// <summary>Checks a response against its kind, and gives it as a number for each row used.</summary>
internal static class Responses
{
    public static Series Of(ModelFrame frame) => frame.Columns(frame.Formula.Response) is [var only]
        ? only
        : throw new InputException(
            "formula",
            $"the response {frame.Formula.Response.Label} has several columns. Counts of successes and failures need "
            + "the target \"regression\" with the family \"binomial\".");

    public static Outcome Numbers(ModelFrame frame, Func<double, bool> allowed, string rule)
    {
        frame.Require(Of(frame), allowed, rule);
        return new(Of(frame).On(frame.Rows));
    }

    public static bool IsCount(double value) => value >= 0 && double.IsInteger(value);

    public static Outcome Counts(ModelFrame frame) => Numbers(
        frame,
        IsCount,
        "A count is a whole number, 0 or more: correct it, or for a rate use the count with an offset().");

    /// <summary>
    /// The rows that have an exposure. One without has no count under any coefficients, and says nothing.
    /// </summary>
    public static int[] ExposedRows(ModelFrame frame, Remarks remarks)
    {
        var (counts, offsets) = (Of(frame), Design.OffsetsOf(frame, frame.Rows));
        int[] idle = [.. frame.Rows.Where((_, i) => double.IsNegativeInfinity(offsets[i]))];
        if (idle.Length == 0 || counts.Levels is not null)
        {
            return frame.Rows;
        }

        if (Array.FindIndex(idle, row => counts[row] != 0) is >= 0 and var impossible)
        {
            throw frame.Refusal(
                counts, idle[impossible], "With an exposure of 0 the count must be 0: correct one of them.");
        }

        return Without(frame, idle.ToHashSet().Contains, "no exposure and no count", remarks);
    }

    /// <summary>The rows used, less some that add nothing to the likelihood.</summary>
    public static int[] Without(ModelFrame frame, Predicate<int> isIdle, string reason, Remarks remarks)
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

    /// <summary>1 for a success and 0 for a failure.</summary>
    /// <param name="frame">The data.</param>
    /// <param name="chosen">The label that the user chose, if any.</param>
    /// <param name="rule">What to say of a response with other numbers.</param>
    public static Outcome Binary(ModelFrame frame, string? chosen, string rule)
    {
        var response = Of(frame);
        if (response.Levels is null && response.On(frame.Rows).Distinct().Skip(2).Any())
        {
            frame.Require(response, value => value is 0 or 1, rule);
        }

        var category = frame.AsCategory(response);
        List<string> labels =
            [.. category.Levels!.Select(level => level.Name).Distinct(StringComparer.OrdinalIgnoreCase)];

        // Data with only successes, or only failures, still have a posterior under a proper prior.
        labels = labels.ConvertAll(label => label.ToUpperInvariant()) switch
        {
            ["0" or "1"] => ["0", "1"],
            ["FALSE" or "TRUE"] => ["false", "true"],
            _ => labels,
        };

        if (labels.Count != 2)
        {
            throw new InputException(
                "formula",
                $"the response {response.Label} needs two values, but has {labels.Count}: "
                + $"{Phrases.List(labels)}. Correct or group them.");
        }

        var success = labels.Find(label => label.Equals(chosen ?? labels[1], StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                "success", $"\"{chosen}\" is no value of {response.Label}. Choose \"{labels[0]}\" or \"{labels[1]}\".");
        var values =
            category.MapLevels(level => level.Name.Equals(success, StringComparison.OrdinalIgnoreCase) ? 1 : 0);
        return new(values.On(frame.Rows))
        {
            Labels = (labels.Find(label => label != success)!, success),
            Note = $"{response.Label} = {success} counts as success.",
        };
    }
}
