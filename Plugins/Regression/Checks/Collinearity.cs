namespace Poise.Plugins.Regression.Checks;

/// <summary>Finds the columns of the design that the others explain.</summary>
internal static class Collinearity
{
    // Below this share of the explained column's size, another's part in it is rounding.
    private const double LeastPart = 1e-7;

    private const int MostExplained = 4, MostNamed = 100;

    /// <summary>Returns whether the design is collinear, which is refused unless the priors settle it.</summary>
    public static bool Check(Design design, NormalPrior prior, Remarks remarks)
    {
        var (data, names) = (design.Plain.Unpenalised, design.Matrix.Names);
        if (!data.Factor.All(row => row.All(double.IsFinite)))
        {
            throw new InputException(
                "data", "holds numbers so large that their squares overflow. Rescale the columns.");
        }

        if (!data.HasDependentColumn)
        {
            return false;
        }

        var anchored = data.With(prior.Proper.Select(j => ((int[])[j], (double[])[1 + data.ColumnNorm(j)])));
        if (anchored.HasDependentColumn)
        {
            throw new InputException(
                "formula",
                $"the design is collinear: {Describe(anchored, names)}. "
                + "Under a flat prior there is no posterior. Remove a term, or give \"priorSd\" a number.");
        }

        remarks.Warn(
            $"The design is collinear: {Describe(data, names)}. Only the prior determines such a coefficient, and "
            + "those that it is a combination of. Remove a term, or merge levels.");
        return true;
    }

    private static string Describe(LeastSquares problem, IReadOnlyList<string> names)
    {
        double[] norms = [.. names.Select((_, j) => problem.ColumnNorm(j))];
        List<string> zeros = [], explained = [], further = [];
        foreach (var (column, parts) in problem.Dependents())
        {
            var others = names.Take(column)
                .Where((_, j) => Math.Abs(parts[j]) * norms[j] > LeastPart * norms[column]).ToList();
            if (others.Count > 0 && explained.Count < MostExplained)
            {
                explained.Add($"{names[column]} is a linear combination of {Phrases.List(others)}");
            }
            else
            {
                (others.Count == 0 ? zeros : further).Add(names[column]);
            }
        }

        static string[] Clause(List<string> columns, string what) => columns.Count == 0
            ? []
            : [$"{Phrases.List(columns, MostNamed)} {(columns.Count == 1 ? "is" : "are")} {what}"];
        string[] clauses =
            [.. Clause(zeros, "0 in every row used"), .. explained, .. Clause(further, "combined of others too")];
        return string.Join("; ", clauses);
    }
}
