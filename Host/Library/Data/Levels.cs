namespace Poise.Hosting.Data;

/// <summary>Turns a column's texts into sorted levels, the same on every machine.</summary>
internal static class Levels
{
    /// <param name="name">The column's name.</param>
    /// <param name="values">Each row's index into the texts, or NaN. They are renumbered in place.</param>
    /// <param name="texts">The texts in any order and any Unicode form.</param>
    /// <param name="numbers">Given when texts that are all numbers should be in numerical order.</param>
    public static DataColumn Column(string name, Memory<double> values, string[] texts, NumberReader? numbers = null)
    {
        texts = Array.ConvertAll(texts, text => Unicode.Compose(text.Replace("\r\n", "\n", StringComparison.Ordinal)));

        // As R sorts in an ordinary locale.
        string[] levels =
        [
            .. texts.Distinct().OrderBy(text => text.ToLowerInvariant(), StringComparer.Ordinal)
                .ThenByDescending(text => text, StringComparer.Ordinal),
        ];
        var levelNumbers = numbers is null ? null : ReadAll(levels, numbers);
        if (levelNumbers is not null)
        {
            int[] order = [.. Enumerable.Range(0, levels.Length).OrderBy(i => levelNumbers[i])];
            levels = Array.ConvertAll(order, i => levels[i]);
            levelNumbers = Array.ConvertAll(order, i => levelNumbers[i]);
        }

        var places = Enumerable.Range(0, levels.Length).ToDictionary(i => levels[i]);
        var renumbered = Array.ConvertAll(texts, text => places[text]);
        foreach (ref var value in values.Span)
        {
            value = double.IsNaN(value) ? value : renumbered[(int)value];
        }

        return new(name, values, levels) { LevelNumbers = levelNumbers };
    }

    private static double[]? ReadAll(string[] texts, NumberReader reader)
    {
        var numbers = new double[texts.Length];
        return Enumerable.Range(0, texts.Length).All(i => reader.TryRead(texts[i], 0, out numbers[i])) ? numbers : null;
    }
}
