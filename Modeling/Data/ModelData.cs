using System.Globalization;
using Poise.Modeling.Data;

namespace Poise.Modeling;

/// <summary>The data of a model: the columns of a table, or the scalars, arrays and matrices of Stan's JSON.</summary>
/// <remarks>Each run of a definition has its own, so what one run edits, no other sees.</remarks>
public sealed class ModelData
{
    private readonly Dictionary<string, DataVector> _vectors = [], _withMissing = [];
    private readonly Dictionary<string, DataMatrix> _matrices = [];
    private readonly Dictionary<string, Groups> _groups = [];
    private readonly Dictionary<string, double> _numbers = [];

    /// <param name="table">The data.</param>
    /// <param name="precedent">For new data, the fit.</param>
    internal ModelData(Table table, Precedent? precedent = null) => (Table, Precedent) = (table, precedent);

    /// <summary>The data as they were given, if there are any. In a prediction they are the new data.</summary>
    public IDataSource? Source => Table.Source;

    internal Table Table { get; }

    internal Precedent? Precedent { get; }

    /// <summary>The number of rows of new data.</summary>
    internal int Rows => HeightLike(Precedent!.Rows);

    /// <summary>The columns that have been read as numbers.</summary>
    internal IEnumerable<KeyValuePair<string, DataVector>> Vectors => _vectors.Concat(_withMissing);

    internal IEnumerable<Groups> AllGroups => _groups.Values;

    /// <summary>The rows of new data that lack a response, by its column.</summary>
    internal Dictionary<string, HashSet<int>> Gaps { get; } = [];

    /// <summary>Each grouping of new data, with its fitted levels and those that it adds.</summary>
    internal IEnumerable<(string Name, IReadOnlyList<string> Fitted, string[] Added)> NewLevels =>
        from own in _groups
        let fitted = Precedent!.Data._groups.GetValueOrDefault(own.Key)?.Names
        where own.Value.Names.Count > fitted?.Count
        select (own.Value.Name, fitted, own.Value.Names.Skip(fitted.Count).ToArray());

    /// <summary>A column or an array, which must have no missing value.</summary>
    public DataVector this[string name] => _vectors.TryGetValue(name, out var known)
        ? known
        : _vectors[name] = new(Values(name, Column(name), mayLack: false), Origin.OfColumns(name));

    /// <summary>A column or an array, with NaN for each missing value.</summary>
    public DataVector WithMissing(string name) => _withMissing.TryGetValue(name, out var known)
        ? known
        : _withMissing[name] = new(Values(name, Read(name), mayLack: true), Origin.OfColumns(name));

    /// <summary>A scalar, or the one value that all rows of a column have.</summary>
    public double Number(string name)
    {
        if (!_numbers.TryGetValue(name, out var number))
        {
            var values = Values(name, Table.Read(name), mayLack: false);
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
        if (!_matrices.TryGetValue(key, out var matrix))
        {
            _matrices[key] = matrix = ReadMatrix(names);
            matrix.Origin = Origin.OfColumns([.. names]);
        }

        return matrix;
    }

    /// <summary>A column's values as categories.</summary>
    public Groups Groups(string name) => Groups(name, []);

    /// <summary>A column's values as categories, with these levels in this order. A level need not occur.</summary>
    public Groups Groups(string name, params string[] levels)
    {
        var key = string.Join('\n', [name, .. levels]);
        if (!_groups.TryGetValue(key, out var groups))
        {
            var earlier = Precedent?.Data._groups.GetValueOrDefault(key) ?? Given(name, levels);
            groups = earlier is null ? Sorted(name) : Sorted(name).After(earlier);
            if (Precedent is null && levels.Length > 0 && groups.Names.Count > levels.Length)
            {
                var row = Array.FindIndex(groups.Indices, level => level >= levels.Length);
                var level = groups.Names[groups.Indices[row]];
                throw Mistake.Of(
                    $"\"{name}\" has \"{level}\" in {PlaceOf(row)}, but its levels are {Mistake.List(levels)}.");
            }

            _groups[key] = groups;
        }

        return groups;
    }

    private static Groups? Given(string name, string[] levels)
    {
        if (levels.CountBy(level => level).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw Mistake.Of($"The levels of \"{name}\" have \"{twice}\" twice.");
        }

        var numbers = Array.ConvertAll(
            levels, level => double.TryParse(level, CultureInfo.InvariantCulture, out var x) ? x : double.NaN);
        return levels.Length == 0
            ? null
            : new([], name, levels) { Numbers = numbers.Any(double.IsNaN) ? null : numbers };
    }

    private Groups Sorted(string name)
    {
        var column = Read(name, asCategories: true);
        var indices = Array.ConvertAll(
            Values(name, column, mayLack: false), index => double.IsNaN(index) ? Modeling.Groups.Missing : (int)index);
        var isWidened = Precedent?.Widened.Contains(name) == true;
        return new(indices, name, isWidened ? [.. column.Levels!, "\0"] : column.Levels!)
        {
            Numbers = isWidened ? null : column.LevelNumbers,
            IsSorted = true,
            Origin = Origin.OfColumns(name),
        };
    }

    private bool IsResponse(string name) => Precedent?.Responses.Contains(name) == true;

    private int HeightLike(int height) => Table.HeightLike(Precedent!.Data.Table, height, height == Precedent.Rows);

    // A response that new data lack is all gaps.
    private DataColumn Read(string name, bool asCategories = false)
    {
        if (!IsResponse(name) || Table.Has(name))
        {
            return Table.Read(name, asCategories);
        }

        var fitted = Precedent!.Data.Table.Read(name, asCategories);
        var height = HeightLike(Table.Height(fitted));
        var count = height * (fitted.Values.Length / Math.Max(1, Table.Height(fitted)));
        return new(name, Enumerable.Repeat(double.NaN, count).ToArray(), asCategories ? [] : null)
        {
            Shape = fitted.Shape is { } shape ? [height, .. shape.Skip(1)] : null,
        };
    }

    private DataColumn Column(string name) => Read(name) switch
    {
        { Shape: [var rows, var columns] } =>
            throw Mistake.Of($"\"{name}\" is a {rows} × {columns} matrix. Read it with Data.Matrix(\"{name}\")."),
        var column => column,
    };

    private double[] Values(string name, DataColumn column, bool mayLack)
    {
        var values = column.Values.ToArray();
        var row = Array.FindIndex(values, double.IsNaN);
        if (row < 0)
        {
            return values;
        }

        if (!IsResponse(name))
        {
            return mayLack ? values : throw Mistake.Of(
                $"\"{column.Name}\" has a missing value in {PlaceOf(row)}. Remove the row, or use Data.WithMissing.");
        }

        Gaps[name] = [.. Enumerable.Range(0, values.Length).Where(i => double.IsNaN(values[i]))];
        var standIn = column.Levels is null ? Precedent!.StandIns.GetValueOrDefault(name, double.NaN) : double.NaN;
        return Array.ConvertAll(values, value => double.IsNaN(value) ? standIn : value);
    }

    private string PlaceOf(int row) => Source!.LineOf(row) is var line && line > row + 1
        ? FormattableString.Invariant($"row {row + 1} ({Source.Name}, line {line})")
        : FormattableString.Invariant($"row {row + 1} of {Source.Name}");

    private DataMatrix ReadMatrix(string[] names)
    {
        if (names is [var name] && Read(name) is { Shape: [var height, var width] } matrix)
        {
            return new(height, width, Values(name, matrix, mayLack: false));
        }

        if (names.FirstOrDefault(each => Read(each).Shape?.Count > 2) is { } array)
        {
            const string Advice = "which gives its values in a row, with the last index running fastest";
            var shape = string.Join(" × ", Read(array).Shape!);
            throw Mistake.Of($"\"{array}\" is {shape}, and so no matrix. Read it as Data[\"{array}\"], {Advice}.");
        }

        var columns = Array.ConvertAll(names, each => this[each]);
        var rows = columns.FirstOrDefault()?.Length ?? 0;
        Array.ForEach(columns, column => Mistake.RequireSame(rows, column.Length, "columns"));
        var values = new double[rows * names.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = columns[i % names.Length].Values[i / names.Length];
        }

        return new(rows, names.Length, values);
    }
}
