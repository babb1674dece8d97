namespace Poise.Plugins.Regression.Formulas;

/// <summary>A design's columns, named and ordered as by R's <c>model.matrix</c> under treatment contrasts.</summary>
internal sealed class DesignMatrix
{
    public const string Intercept = "(Intercept)";

    private readonly DataFrame _frame;
    private readonly List<string> _names = [];
    private readonly List<Strip> _strips = [];
    private readonly OrderedDictionary<Variable, Series> _contrasted = [];
    private long _cells;

    public DesignMatrix(DataFrame frame, Effects effects)
    {
        (_frame, HasIntercept) = (frame, effects.HasIntercept);
        effects.Variables.ToList().ForEach(CheckLevels);
        if (HasIntercept)
        {
            Add([]);
        }

        var spansIntercept = HasIntercept;
        foreach (var (index, term) in effects.Terms.Index())
        {
            List<Part> parts = [];
            foreach (var variable in term)
            {
                // A factor drops its first level when the model already spans the term without it.
                // Without an intercept, the first factor keeps all.
                var isFactor = frame[variable].Levels is not null;
                var hasBaseline = isFactor && spansIntercept && HasMargin(term, variable, effects.Terms.Take(index));
                spansIntercept |= isFactor;
                parts.Add(new(frame.Columns(variable), hasBaseline ? 1 : 0));
                if (hasBaseline)
                {
                    _contrasted.TryAdd(variable, frame[variable]);
                }
            }

            Add(parts);
        }

        if (_names.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } twice)
        {
            throw new InputException(
                "formula", $"gives two coefficients the name \"{twice}\". Rename a column or a level.");
        }
    }

    public bool HasIntercept { get; }

    public IReadOnlyList<string> Names => _names;

    public IReadOnlyList<Strip> Strips => _strips;

    /// <summary>The categories whose coefficients are differences from their first level.</summary>
    public IEnumerable<Series> Contrasted => _contrasted.Values;

    /// <summary>Writes the entries of a row of the data that may differ from 0, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(int row, Span<int> columns, Span<double> values)
    {
        var count = 0;
        foreach (var strip in _strips)
        {
            if (strip.ColumnAt(row) is >= 0 and var column)
            {
                (columns[count], values[count]) = (column, strip.ValueAt(row));
                count++;
            }
        }

        return count;
    }

    /// <summary>One column's values on some rows of the data.</summary>
    public double[] Column(int column, int[] rows)
    {
        var strip = _strips.Find(strip => strip.Columns.Contains(column))!;
        return Array.ConvertAll(rows, row => strip.ColumnAt(row) == column ? strip.ValueAt(row) : 0);
    }

    private static bool HasMargin(
        IReadOnlyList<Variable> term, Variable without, IEnumerable<IReadOnlyList<Variable>> earlier) =>
        term.Count == 1 || earlier.Any(other => term.All(variable => variable == without || other.Contains(variable)));

    private void CheckLevels(Variable variable)
    {
        var series = _frame[variable];
        var problem = series.Levels?.Count switch
        {
            _ when variable.Expression is Expression.Call { Function: "cbind" } => "can only be the response.",
            1 => $"has only the level \"{series.Levels[0].Name}\" in the rows used, so it has no effect to estimate. "
                + "Leave it out.",
            > FormulaLimits.Levels => $"has more than the limit of {FormulaLimits.Levels} levels. Group them, leave it "
                + "out, or make it a group term of the target \"regression\".",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException("formula", $"{variable.Label} {problem}");
        }
    }

    // A term's columns are the products of its parts' columns, with the first part varying fastest.
    private void Add(List<Part> parts)
    {
        var first = _names.Count;
        if (first + parts.Aggregate(1.0, (count, part) => count * part.Count) > FormulaLimits.Coefficients)
        {
            throw TooLarge();
        }

        List<string> names = [""];
        List<(int Place, Series? Numbers)> products = [(first, null)];
        List<(Part Part, int Stride)> factors = [];
        foreach (var part in parts)
        {
            var stride = names.Count;
            names = [.. part.Names.SelectMany(_ => names, (name, before) => before == "" ? name : $"{before}:{name}")];
            if (part.IsFactor)
            {
                factors.Add((part, stride));
                continue;
            }

            products =
            [
                .. part.Columns.Index().SelectMany(
                    _ => products,
                    (next, before) =>
                        (before.Place + (next.Index * stride), (Series?)Times(before.Numbers, next.Item))),
            ];
        }

        _names.AddRange(parts.Count == 0 ? [Intercept] : names);
        products.ForEach(product => AddStrip(product.Place, product.Numbers, factors));
    }

    private static Series Times(Series? left, Series right) =>
        left is null ? right : Series.Zip(left, right, (x, y) => x * y);

    private static InputException TooLarge() => new(
        "formula",
        $"needs more than the limit of {FormulaLimits.Coefficients} coefficients or {FormulaLimits.DesignCells} "
        + "design cells. Use fewer levels, interactions or rows.");

    private void AddStrip(int place, Series? numbers, List<(Part Part, int Stride)> factors)
    {
        int[] columns = [place];
        foreach (var (part, stride) in factors)
        {
            columns =
                [.. Enumerable.Range(0, part.Count).SelectMany(_ => columns, (level, at) => at + (level * stride))];
        }

        var strip = new Strip(columns, null, numbers);
        if ((_cells += (long)_frame.Rows.Length * (strip.IsWide ? 1 : columns.Length)) > FormulaLimits.DesignCells)
        {
            throw TooLarge();
        }

        _strips.Add(factors.Count == 0 ? strip : strip with { Choices = Choices(place, factors) });
    }

    private int[] Choices(int place, List<(Part Part, int Stride)> factors)
    {
        var choices = new int[_frame.Table.RowCount];
        Array.Fill(choices, place);
        foreach (var (part, stride) in factors)
        {
            var levels = part.Columns[0];
            foreach (var row in _frame.Rows)
            {
                var level = (int)levels[row] - part.Skipped;
                choices[row] = level < 0 || choices[row] < 0 ? -1 : choices[row] + (level * stride);
            }
        }

        return choices;
    }

    // One variable of a term, less the levels that it skips.
    private sealed record Part(IReadOnlyList<Series> Columns, int Skipped)
    {
        public bool IsFactor => Columns[0].Levels is not null;

        public int Count => (Columns[0].Levels?.Count ?? Columns.Count) - Skipped;

        public IEnumerable<string> Names => Columns[0].Levels is { } levels
            ? levels.Skip(Skipped).Select(level => Columns[0].Label + level.Name)
            : Columns.Select(column => column.Label);
    }
}
