namespace Poise.Plugins.Targets.Formulas;

/// <summary>The columns of a design, named and ordered as R's <c>model.matrix</c> does under treatment contrasts.</summary>
internal sealed class ModelMatrix
{
    private readonly ModelFrame _frame;

    // A column is a product of parts: a number, or the indicator of one level.
    private readonly List<(Series Series, int? Level)[]> _columns = [];

    public ModelMatrix(ModelFrame frame)
    {
        _frame = frame;
        var formula = frame.Formula;
        if (formula.Predictors.Select(variable => frame[variable]).FirstOrDefault(series => series.Levels is { Count: < 2 }) is { } single)
        {
            throw new InputException(
                "formula",
                $"{single.Label} has only the level \"{single.Levels![0]}\" in the rows used, so it has no effect to estimate. Leave it out.");
        }

        if (formula.HasIntercept)
        {
            _columns.Add([]);
        }

        var spansIntercept = formula.HasIntercept;
        foreach (var (index, term) in formula.Terms.Index())
        {
            IEnumerable<(Series, int?)[]> columns = [[]];
            foreach (var variable in term)
            {
                // A factor drops its first level when the model already spans the term without it. Without an intercept, the first factor keeps all.
                var series = frame[variable];
                var hasMargin = term.Count == 1
                    || formula.Terms.Take(index).Any(earlier => term.All(other => other == variable || earlier.Contains(other)));
                var levels = series.Levels is null
                    ? [null]
                    : Enumerable.Range(0, series.Levels.Count).Skip(hasMargin && spansIntercept ? 1 : 0).Cast<int?>();
                spansIntercept |= series.Levels is not null;
                var before = columns;
                columns = levels.SelectMany(level => before.Select(column => ((Series, int?)[])[.. column, (series, level)]));
            }

            _columns.AddRange(columns.Take(TargetLimits.Coefficients + 1 - _columns.Count));
        }

        if (_columns.Count is 0 or > TargetLimits.Coefficients || (long)_columns.Count * Rows > TargetLimits.DesignCells)
        {
            throw new InputException("formula", _columns.Count == 0
                ? "has no coefficient. Add a predictor, or keep the intercept."
                : $"needs more than the limit of {TargetLimits.Coefficients} coefficients or {TargetLimits.DesignCells} design cells. "
                    + "Use fewer levels, interactions or rows.");
        }

        Names = _columns.ConvertAll(parts => parts.Length == 0 ? "(Intercept)" : string.Join(':', parts.Select(Label)));
    }

    public IReadOnlyList<string> Names { get; }

    public int Rows => _frame.Rows.Length;

    public bool HasOffset => _frame.Formula.Offsets.Count > 0;

    /// <summary>Writes some rows of a column. The column after the last is the offset.</summary>
    public void Fill(int column, int firstRow, Span<double> values)
    {
        var rows = _frame.Rows.AsSpan(firstRow, values.Length);
        var isOffset = column == _columns.Count;
        values.Fill(isOffset ? 0 : 1);
        foreach (var (series, level) in isOffset ? [.. _frame.Formula.Offsets.Select(offset => (_frame[offset], (int?)null))] : _columns[column])
        {
            var source = series.Values.Span;
            for (var i = 0; i < values.Length; i++)
            {
                var value = source[rows[i]];
                values[i] = isOffset ? values[i] + value : values[i] * (level is null ? value : value == level ? 1 : 0);
            }
        }
    }

    private static string Label((Series Series, int? Level) part) => part.Series.Label + (part.Level is { } level ? part.Series.Levels![level] : "");
}
