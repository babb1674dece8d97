namespace Poise.Plugins.Regression.Checks;

/// <summary>Finds a column of the design that the others explain.</summary>
internal static class Collinearity
{
    // Below this share of the explained column's size, another's part in it is rounding.
    private const double LeastPart = 1e-7;

    /// <summary>Returns whether the design is collinear, which is refused unless the priors settle it.</summary>
    public static bool Check(Design design, NormalPrior prior, Remarks remarks)
    {
        var (data, names) = (design.Plain.Unpenalised, design.Matrix.Names);
        if (!data.Factor.All(row => row.All(double.IsFinite)))
        {
            throw new InputException(
                "data", "holds numbers so large that their squares overflow. Rescale the columns.");
        }

        if (data.FirstDependent() is not { } dependent)
        {
            return false;
        }

        var anchored = data.With(prior.Proper.Select(j => ((int[])[j], (double[])[1 + data.ColumnNorm(j)])));
        if (anchored.FirstDependent() is { } unanchored)
        {
            throw new InputException(
                "formula",
                $"the design is collinear: {Describe(anchored, unanchored, names)}. "
                + "Under a flat prior there is no posterior. Remove a term, or give \"priorSd\" a number.");
        }

        remarks.Warn(
            $"The design is collinear: {Describe(data, dependent, names)}. Only the prior determines that coefficient. "
            + "Remove a term, or merge levels.");
        return true;
    }

    private static string Describe(LeastSquares problem, int column, IReadOnlyList<string> names)
    {
        var least = LeastPart * problem.ColumnNorm(column);
        var others = problem.Solve(column).Index()
            .Where(entry => Math.Abs(entry.Item) * problem.ColumnNorm(entry.Index) > least)
            .Select(entry => names[entry.Index]).ToList();
        return others.Count == 0
            ? $"{names[column]} is 0 in every row used"
            : $"{names[column]} is a linear combination of {Phrases.List(others)}";
    }
}
