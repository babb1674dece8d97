namespace Poise.Modeling;

/// <summary>The data of a model: the columns of a table, or the scalars, arrays and matrices of Stan's JSON.</summary>
public sealed class ModelData
{
    private readonly Dictionary<string, DataVector> _vectors = [];
    private readonly Dictionary<string, DataMatrix> _matrices = [];
    private readonly Dictionary<string, Groups> _groups = [];
    private readonly Dictionary<string, double> _numbers = [];
    private readonly ModelData? _fitted;
    private readonly IReadOnlySet<string> _responses;

    /// <param name="source">The data.</param>
    /// <param name="fitted">For new data, those that were fitted.</param>
    /// <param name="responses">For new data, the names that they may lack.</param>
    internal ModelData(IDataSource? source, ModelData? fitted = null, IReadOnlySet<string>? responses = null) =>
        (Source, _fitted, _responses) = (source, fitted, responses ?? new HashSet<string>());

    /// <summary>The data as they were given, if there are any. In a prediction they are the new data.</summary>
    public IDataSource? Source { get; }

    /// <summary>The columns that have been read as numbers.</summary>
    internal IReadOnlyDictionary<string, DataVector> Vectors => _vectors;

    /// <summary>A column or an array, which must have no missing value.</summary>
    public DataVector this[string name] =>
        _vectors.TryGetValue(name, out var known) ? known : _vectors[name] = new(Column(name), new(name, [name]));

    /// <summary>A column or an array, with NaN for each missing value.</summary>
    public DataVector WithMissing(string name) => new(Read(name).Values.ToArray(), new(name, [name]));

    /// <summary>A scalar, or the one value that all rows of a column have.</summary>
    public double Number(string name)
    {
        if (!_numbers.TryGetValue(name, out var number))
        {
            var values = Complete(Read(name));
            _numbers[name] = number = values.Length > 0 && !values.AsSpan().ContainsAnyExcept(values[0])
                ? values[0]
                : throw Mistake.Of($"\"{name}\" has {values.Length} values, not one. Read it as Data[\"{name}\"].");
        }

        return number;
    }

    /// <summary>A matrix, or several columns side by side.</summary>
    public DataMatrix Matrix(params string[] names)
    {
        var key = string.Join('\n', names);
        return _matrices.TryGetValue(key, out var known) ? known : _matrices[key] = ReadMatrix(names, key);
    }

    /// <summary>A column's values as categories.</summary>
    public Groups Groups(string name)
    {
        if (!_groups.TryGetValue(name, out var groups))
        {
            var column = Read(name, asCategories: true);
            var indices = Complete(column).Select(index => (int)index);
            groups = new(name, indices, column.Levels!) { Numbers = column.LevelNumbers };
            _groups[name] = groups = _fitted?._groups.GetValueOrDefault(name) is { } old ? groups.After(old) : groups;
        }

        return groups;
    }

    private IDataSource Given(string name) =>
        Source ?? throw Mistake.Of($"The model reads \"{name}\", but it has no data. Give it \"data\".");

    private bool Has(string name) => Given(name).ColumnNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    private bool IsAbsentResponse(string name) => _responses.Contains(name) && !Has(name);

    private DataColumn Read(string name, bool asCategories = false)
    {
        DataColumn column;
        var source = Given(name);
        try
        {
            column = asCategories ? source.Read([], [name])[0] : source.Read([name])[0];
        }
        catch (InputException error)
        {
            // The place is the line of the model, which is added to a problem that has none.
            throw new InputException("", error.Message);
        }

        return asCategories || column.Levels is not [var first, ..]
            ? column
            : throw Mistake.Of($"\"{name}\" holds text, such as \"{first}\". Read it with Data.Groups(\"{name}\").");
    }

    private double[] Column(string name)
    {
        if (IsAbsentResponse(name))
        {
            return [.. Enumerable.Repeat(double.NaN, LengthOfAbsent(name))];
        }

        var column = Read(name);
        return column.Shape is [var rows, var columns]
            ? throw Mistake.Of($"\"{name}\" is a {rows} × {columns} matrix. Read it with Data.Matrix(\"{name}\").")
            : Complete(column);
    }

    /// <summary>That of something else that was as long as the response when the model was fitted.</summary>
    private int LengthOfAbsent(string name)
    {
        var fitted = _fitted![name].Length;
        var vectors = _fitted._vectors.Where(entry => entry.Value.Length == fitted).Select(entry => entry.Key);
        var groups = _fitted._groups.Where(entry => entry.Value.Length == fitted).Select(entry => entry.Key);
        var matrices = _fitted._matrices.Where(entry => entry.Value.Rows == fitted)
            .Select(entry => entry.Key.Split('\n')[0]);
        var peer = vectors.Concat(groups).Concat(matrices).FirstOrDefault(Has);
        if (peer is null)
        {
            return fitted;
        }

        var column = Given(peer).Read([peer])[0];
        return column.Shape?[0] ?? column.Values.Length;
    }

    private double[] Complete(DataColumn column)
    {
        var values = column.Values.ToArray();
        var row = Array.FindIndex(values, double.IsNaN);
        if (row < 0 || (column.Levels is null && _responses.Contains(column.Name)))
        {
            return values;
        }

        var line = Source!.LineOf(row);
        var place = line > row + 1 ? $"row {row + 1} ({Source.Name}, line {line})" : $"row {row + 1} of {Source.Name}";
        throw Mistake.Of(
            $"\"{column.Name}\" has a missing value in {place}. Remove the row, or use Data.WithMissing.");
    }

    private DataMatrix ReadMatrix(string[] names, string key)
    {
        if (names is [var only] && IsAbsentResponse(only) && _fitted!._matrices.TryGetValue(key, out var old))
        {
            return new(old.Rows, old.Columns, [.. Enumerable.Repeat(double.NaN, old.Rows * old.Columns)]);
        }

        if (names is [var name] && Read(name) is { Shape: [var height, var width] } matrix)
        {
            return new(height, width, Complete(matrix));
        }

        var columns = Array.ConvertAll(names, each => this[each]);
        var rows = columns.FirstOrDefault()?.Length ?? 0;
        Array.ForEach(columns, column => Mistake.RequireSame(rows, column.Length, "columns"));
        var values = new double[rows * names.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = columns[i % names.Length][i / names.Length];
        }

        return new(rows, names.Length, values);
    }
}
