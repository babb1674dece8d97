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
            "&" => Truth((x, y) => x != 0 && y != 0),
            "|" => Truth((x, y) => x != 0 || y != 0),
            "==" => AreEqual(left, right),
            "!=" => Apply("!", AreEqual(left, right)),
            _ => throw new InputException("formula", $"the operator {symbol} is not supported inside a function."),
        };
    }

    public static Series IsAmong(Series series, List<Series> items) =>
        items.Select(item => AreEqual(series, item)).Aggregate((any, next) => Apply(any, "|", next));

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
