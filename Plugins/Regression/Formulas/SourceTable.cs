namespace Poise.Plugins.Regression.Formulas;

/// <summary>The columns that some variables use, read in one pass.</summary>
internal sealed class SourceTable
{
    private readonly IDataSource _data;
    private readonly Dictionary<ColumnUse, Series> _columns = [];

    /// <param name="data">The source.</param>
    /// <param name="variables">What will be computed.</param>
    /// <param name="naming">How levels are named.</param>
    /// <param name="training">
    /// For new rows, the table fitted. Its text stays text, though new cells spell numbers.
    /// </param>
    public SourceTable(IDataSource data, IEnumerable<Variable> variables, Naming naming, SourceTable? training)
    {
        _data = data;
        var uses = variables.SelectMany(variable => training is null ? variable.Uses : variable.RowUses)
            .Distinct().ToList();
        bool IsText(ColumnUse use) => use.IsCode || training?._columns[use].Levels is not null;
        List<string> names = [.. uses.Where(use => !IsText(use)).Select(use => use.Column)];
        List<string> codes = [.. uses.Where(IsText).Select(use => use.Column).Distinct()];
        var columns = Read(names, codes);
        foreach (var use in uses)
        {
            var column = columns[IsText(use) ? names.Count + codes.IndexOf(use.Column) : names.IndexOf(use.Column)];

            // New rows are matched by their text: if all their sexes are F, that is no truth value.
            _columns[use] = (training is null ? naming : Naming.Plain).Of(column);
        }

        RowCount = columns.Count == 0
            ? data.Read([], [data.ColumnNames[0]])[0].Values.Length
            : columns[0].Values.Length;
    }

    public int RowCount { get; }

    public string Name => _data.Name;

    public IEnumerable<Series> Columns => _columns.Values;

    /// <summary>A column, labelled as the data spell it.</summary>
    public Series Column(string name, bool asCodes) =>
        _columns.GetValueOrDefault(new(name, asCodes)) ?? _columns[new(name, !asCodes)];

    public long LineOf(int row) => _data.LineOf(row);

    private IReadOnlyList<DataColumn> Read(List<string> names, List<string> codes)
    {
        try
        {
            return names.Count + codes.Count == 0 ? [] : _data.Read(names, codes);
        }
        catch (InputException error)
        {
            var option = names.Concat(codes).All(_data.ColumnNames.Contains) ? "data" : "formula";
            throw new InputException([.. error.Problems.Select(problem => new Problem(option, problem.ToString()))]);
        }
    }
}
