using Poise.Plugins.Regression.Formulas;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>A group term on some rows: each row's group, and the columns whose coefficients vary by group.</summary>
internal sealed class Block
{
    public Block(ModelFrame frame, GroupTerm term, int[] rows, Block? training = null)
    {
        (Term, Matrix, Grouping) = (term, new(frame, term.Effects), new(frame, term, training?.Grouping));
        if (Width > Limits.VaryingEffects)
        {
            throw new InputException(
                "formula",
                $"more than the limit of {Limits.VaryingEffects} effects vary by {Label} in one term. "
                + $"For a factor f, write (1 | {Label}/f).");
        }

        Groups = Grouping.Of(rows);
        Columns = [.. Enumerable.Range(0, Width).Select(column => Matrix.Column(column, rows))];
    }

    public GroupTerm Term { get; }

    public ModelMatrix Matrix { get; }

    public Grouping Grouping { get; }

    public int[] Groups { get; }

    /// <summary>For each effect, its predictor on each row.</summary>
    public double[][] Columns { get; }

    public string Label => Term.Label;

    /// <summary>The number of effects that each group has.</summary>
    public int Width => Matrix.Names.Count;

    /// <summary>The number of groups.</summary>
    public int Count => Grouping.Names.Count;

    public bool HasCorrelations => Term.IsCorrelated && Width > 1;

    /// <summary>
    /// For each group, the one group of another term that it lies in; or null if some lies in several.
    /// </summary>
    public int[]? Within(Block outer)
    {
        var parents = new int[Count];
        foreach (var (group, parent) in Groups.Zip(outer.Groups))
        {
            parents[group] = parent;
        }

        return Groups.Zip(outer.Groups).All(row => parents[row.First] == row.Second) ? parents : null;
    }
}
