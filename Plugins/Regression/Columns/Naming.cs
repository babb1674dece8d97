namespace Poise.Plugins.Regression.Columns;

/// <summary>How levels are named. Scripts rely on the plain names of the three single-family regressions.</summary>
internal sealed class Naming
{
    /// <summary>From here on, the 15 digits of a name no longer hold a whole number.</summary>
    public const double LeastInexactCode = 1e15;

    private readonly bool _followsR;

    private Naming(bool followsR) => _followsR = followsR;

    /// <summary>0.0001, and truth values as the file spells them.</summary>
    public static Naming Plain { get; } = new(followsR: false);

    /// <summary>1e-04, and TRUE for T, as after R's <c>read.csv</c>.</summary>
    public static Naming R { get; } = new(followsR: true);

    public Series Of(DataColumn column)
    {
        if (column.Levels is not { } texts)
        {
            return new(column.Name, column.Values);
        }

        var names = column.LevelNumbers is { } numbers ? Names(numbers) ?? texts : texts;
        var series = new Series(
            column.Name,
            column.Values,
            [.. texts.Select((text, i) => new Level(names[i], text, column.LevelNumbers?[i]))]);
        var isLogical = _followsR && texts.All(text => text is "T" or "F" or "TRUE" or "FALSE");
        return isLogical ? series.AsNumbers() with { Levels = Level.Truths } : series;
    }

    /// <summary>Levels for distinct numbers that were computed.</summary>
    public IReadOnlyList<Level> Of(IReadOnlyList<double> numbers)
    {
        var names = Names(numbers) ?? [.. numbers.Select(Phrases.Exact)];
        return [.. numbers.Select((number, i) => new Level(names[i], names[i], number))];
    }

    // 4 for 4.0, unless that loses digits or gives two levels one name. R writes its integers without an exponent.
    private List<string>? Names(IReadOnlyList<double> numbers)
    {
        var isPlain = !_followsR || numbers.All(number => double.IsInteger(number) && Math.Abs(number) <= int.MaxValue);
        List<string> names =
            [.. numbers.Select(number => isPlain ? Phrases.Exact(number + 0.0) : RText.Number(number))];
        var isExact = numbers.All(number => Math.Abs(number) < LeastInexactCode);
        return isExact && names.Distinct().Count() == names.Count ? names : null;
    }
}
