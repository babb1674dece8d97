using System.Globalization;

namespace Poise.Plugins.Targets.Formulas;

/// <summary>A variable's values on every row of the data; for a category, the index of each row's level.</summary>
internal sealed record Series(string Label, ReadOnlyMemory<double> Values, IReadOnlyList<string>? Levels);

/// <summary>A formula's variables, evaluated on the rows that have no missing value in a column it uses.</summary>
internal sealed class ModelFrame
{
    // More distinct texts than this are usually names, or numbers written in a way that was not recognised.
    private const int MostLevelsUnasked = 60;

    // From here on, the 15 digits of a name no longer hold a whole number.
    private const double LeastInexactCode = 1e15;

    private readonly IDataSource _data;
    private readonly Dictionary<Variable, Series> _series = [];

    public ModelFrame(Formula formula, IDataSource data, Remarks remarks)
    {
        _data = data;
        Formula = formula;
        Variable[] variables = [.. formula.Predictors.Prepend(formula.Response).Concat(formula.Offsets).Distinct()];
        List<string> names = [.. variables.Where(variable => !variable.IsCode).Select(variable => variable.Column).Distinct()];
        List<string> codes = [.. variables.Where(variable => variable.IsCode).Select(variable => variable.Column).Distinct()];
        var columns = Read(names, codes);
        DataColumn ColumnOf(Variable variable) =>
            columns[variable.IsCode ? names.Count + codes.IndexOf(variable.Column) : names.IndexOf(variable.Column)];

        // The data may know one column by two spellings, and then a dot would not leave the response out.
        var response = ColumnOf(formula.Response).Name;
        if (formula.Predictors.Any(term => term.Column != formula.Response.Column && ColumnOf(term).Name == response))
        {
            throw new InputException("formula", $"has its response among the predictors. Write the response as `{response}`.");
        }

        Rows = CompleteRows([.. columns.DistinctBy(column => column.Name)], remarks);
        foreach (var variable in variables)
        {
            _series[variable] = Evaluate(variable, ColumnOf(variable));
        }
    }

    public Formula Formula { get; }

    /// <summary>The rows used, as indices into each <see cref="Series"/>.</summary>
    public int[] Rows { get; }

    public Series this[Variable variable] => _series[variable];

    public static string Text(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>The levels that occur in the rows used, renumbered in their order. Numbers become levels too.</summary>
    public Series AsCategory(Series series)
    {
        var values = series.Values.ToArray();
        var used = Rows.Select(row => values[row] + 0.0).Distinct().Take(TargetLimits.Levels + 1).Order().ToArray();
        if (used.Length > TargetLimits.Levels)
        {
            throw new InputException("formula", $"{series.Label} has more than the limit of {TargetLimits.Levels} levels. Group them, or leave it out.");
        }

        foreach (var row in Rows)
        {
            values[row] = Array.BinarySearch(used, values[row]);
        }

        return new(series.Label, values, [.. used.Select(value => series.Levels?[(int)value] ?? Text(value))]);
    }

    /// <summary>Refuses the first row used whose value is not <paramref name="allowed"/>, naming its line.</summary>
    public void Require(Series series, Func<double, bool> allowed, string rule)
    {
        if (series.Levels is not null)
        {
            throw new InputException("formula", $"{series.Label} holds text, such as \"{series.Levels[0]}\". {rule}");
        }

        var values = series.Values.Span;
        foreach (var row in Rows)
        {
            if (!allowed(values[row]))
            {
                throw new InputException("data", $"{_data.Name}, line {_data.LineOf(row)}: {series.Label} is {Text(values[row])}. {rule}");
            }
        }
    }

    // Levels that are numbers are named as R would, 4 for 4.0, unless that loses digits or gives two of them one name.
    private static IReadOnlyList<string>? LevelNames(DataColumn column)
    {
        if (column.LevelNumbers is not { } numbers || numbers.Any(number => Math.Abs(number) >= LeastInexactCode))
        {
            return column.Levels;
        }

        List<string> names = [.. numbers.Select(number => Text(number + 0.0))];
        return names.Distinct().Count() == names.Count ? names : column.Levels;
    }

    private IReadOnlyList<DataColumn> Read(List<string> names, List<string> codes)
    {
        try
        {
            return _data.Read(names, codes);
        }
        catch (InputException error)
        {
            var option = names.Concat(codes).All(_data.ColumnNames.Contains) ? "data" : "formula";
            throw new InputException([.. error.Problems.Select(problem => new Problem(option, problem.ToString()))]);
        }
    }

    private int[] CompleteRows(List<DataColumn> columns, Remarks remarks)
    {
        var isIncomplete = new bool[columns[0].Values.Length];
        List<string> causes = [];
        foreach (var column in columns)
        {
            var values = column.Values.Span;
            var missing = 0;
            for (var row = 0; row < values.Length; row++)
            {
                missing += double.IsNaN(values[row]) ? 1 : 0;
                isIncomplete[row] |= double.IsNaN(values[row]);
            }

            if (missing > 0)
            {
                causes.Add($"{missing} in {column.Name}");
            }
        }

        int[] rows = [.. Enumerable.Range(0, isIncomplete.Length).Where(row => !isIncomplete[row])];
        if (rows.Length == 0)
        {
            throw new InputException(
                "formula",
                $"every row of {_data.Name} has a missing value ({string.Join(", ", causes)}). Leave out the columns that are mostly empty.");
        }

        if (causes.Count > 0)
        {
            remarks.Warn(
                $"Dropped {isIncomplete.Length - rows.Length} of {isIncomplete.Length} rows for a missing value ({string.Join(", ", causes)}); "
                + $"{rows.Length} rows are used.");
        }

        return rows;
    }

    private Series Evaluate(Variable variable, DataColumn column)
    {
        var series = new Series(column.Name, column.Values, LevelNames(column));
        for (var i = 0; i < variable.Logs; i++)
        {
            Require(series, value => value > 0, "log() needs a number above 0: correct the value, or drop log().");
            series = new($"log({series.Label})", Array.ConvertAll(series.Values.ToArray(), Math.Log), null);
        }

        series = series with { Label = Formula.Labels[variable] };
        if (series.Levels is null || variable.IsOffset)
        {
            Require(series, double.IsFinite, "It must be a finite number.");
        }

        if (series.Levels is null && !variable.IsFactor)
        {
            return series;
        }

        var count = series.Levels?.Count ?? 0;
        return count > MostLevelsUnasked && !variable.IsFactor
            ? throw new InputException(
                "formula",
                $"{series.Label} holds {count} different texts, such as \"{series.Levels![0]}\". "
                + "If they are meant as numbers, write them as plain numbers; "
                + $"if as categories, write factor({series.Label}); or leave the column out.")
            : AsCategory(series);
    }
}
