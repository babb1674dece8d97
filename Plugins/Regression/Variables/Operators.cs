namespace Poise.Plugins.Regression.Variables;

/// <summary>Arithmetic, comparisons and logic, row by row.</summary>
internal static class Operators
{
    public static Series Apply(string symbol, Series operand) => symbol switch
    {
        "-" => operand.AsNumbers().Map(x => -x),
        "!" => operand.AsNumbers().Map(x => x == 0 ? 1 : 0) with { Levels = Level.Truths },
        _ => operand.AsNumbers(),
    };

    public static Series Apply(Series left, string symbol, Series right)
    {
        Series Number(Func<double, double, double> function) =>
            Series.Zip(left.AsNumbers(), right.AsNumbers(), function);

        Series Truth(Func<double, double, bool> test) =>
            Number((x, y) => test(x, y) ? 1 : 0) with { Levels = Level.Truths };

        return symbol switch
        {
            "+" => Number((x, y) => x + y),
            "-" => Number((x, y) => x - y),
            "*" => Number((x, y) => x * y),
            "/" => Number((x, y) => x / y),
            "^" => Number((x, y) => y == 2 ? x * x : Math.Pow(x, y)),
            "<" => Truth((x, y) => x < y),
            ">" => Truth((x, y) => x > y),
            "<=" => Truth((x, y) => x <= y),
            ">=" => Truth((x, y) => x >= y),
            "&" => Logic(left.AsNumbers(), right.AsNumbers(), decisive: 0),
            "|" => Logic(left.AsNumbers(), right.AsNumbers(), decisive: 1),
            "==" => AreEqual(left, right),
            "!=" => Apply("!", AreEqual(left, right)),
            _ => throw new InputException("formula", $"the operator {symbol} is not supported inside a function."),
        };
    }

    // R would look for a row's value anywhere in a column, which new rows could not do.
    public static Series IsAmong(Series series, List<Series> items) =>
        items.Find(item => item.Values.Length != 1) is { } column
            ? throw new InputException(
                "formula", $"%in% needs a list of values, and {column.Label} is a column. To compare rows, use ==.")
            : items.Select(item => AreEqual(series, item)).Aggregate((any, next) => Apply(any, "|", next));

    // As in R, one side can decide although the other is missing.
    private static Series Logic(Series left, Series right, double decisive)
    {
        var values = new double[left.Values.Length == 1 ? right.Values.Length : left.Values.Length];
        bool Decides(double x) => !double.IsNaN(x) && (x == 0 ? 0 : 1) == decisive;
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = Decides(left[row]) || Decides(right[row]) ? decisive
                : double.IsNaN(left[row]) || double.IsNaN(right[row]) ? double.NaN
                : 1 - decisive;
        }

        return new(left.Label, values, Level.Truths);
    }

    private static Series AreEqual(Series left, Series right)
    {
        if (left.Levels is not null && right.Levels is not null)
        {
            var index = new LevelIndex(left.Levels);
            right = right.MapLevels(level => index.Find(level) ?? -1);
        }
        else
        {
            (left, right) = (Spelled(left), Spelled(right));
        }

        return Series.Zip(left, right, (x, y) => x == y ? 1 : 0) with { Levels = Level.Truths };
    }

    private static Series Spelled(Series series) => series.Levels is [{ Number: not null }, ..]
        ? series.MapLevels(level => level.Number!.Value)
        : series.AsNumbers("A comparison with a number");
}
