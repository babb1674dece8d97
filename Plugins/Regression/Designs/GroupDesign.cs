namespace Poise.Plugins.Regression.Designs;

/// <summary>A group term on some rows: each row's group, and the columns whose coefficients vary by group.</summary>
internal sealed class GroupDesign
{
    public GroupDesign(DataFrame frame, GroupTerm term, int[] rows, GroupDesign? training = null)
    {
        (Source, Matrix, Grouping) = (term, new(frame, term.Effects), new(frame, term, training?.Grouping));
        if (Width > FormulaLimits.VaryingEffects)
        {
            throw new InputException(
                "formula",
                $"more than the limit of {FormulaLimits.VaryingEffects} effects vary by {Label} in one term. "
                + $"For a factor f, write (1 | {Label}/f).");
        }

        if (Count == 1)
        {
            throw new InputException(
                "formula", $"{Label} has only one group in the rows used, so nothing can vary by it. Leave it out.");
        }

        Groups = Grouping.Of(rows);
        Columns = [.. Enumerable.Range(0, Width).Select(column => Matrix.Column(column, rows))];
    }

    public GroupTerm Source { get; }

    public DesignMatrix Matrix { get; }

    public Grouping Grouping { get; }

    public int[] Groups { get; }

    /// <summary>For each effect, its predictor on each row.</summary>
    public double[][] Columns { get; }

    public string Label => Source.Label;

    /// <summary>The number of effects that each group has.</summary>
    public int Width => Matrix.Names.Count;

    /// <summary>The number of groups.</summary>
    public int Count => Grouping.Names.Count;

    public bool HasCorrelations => Source.IsCorrelated && Width > 1;

    /// <summary>
    /// For each group, the one group of another term that it lies in; or null if some lies in several.
    /// </summary>
    public int[]? Within(GroupDesign outer)
    {
        var parents = new int[Count];
        foreach (var (group, parent) in Groups.Zip(outer.Groups))
        {
            parents[group] = parent;
        }

        return Groups.Zip(outer.Groups).All(row => parents[row.First] == row.Second) ? parents : null;
    }
}
