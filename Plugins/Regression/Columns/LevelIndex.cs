using System.Globalization;

namespace Poise.Plugins.Regression.Columns;

/// <summary>
/// Finds a level of one table among those of another: by its text, or else by the value that it spells.
/// </summary>
internal sealed class LevelIndex(IReadOnlyList<Level> levels)
{
    private readonly ILookup<string, int> _byText = Places(levels, level => level.Text);
    private readonly ILookup<double?, int> _byNumber = Places(levels, level => level.Number);
    private readonly ILookup<int?, int> _byTruth = Places(levels, level => level.Truth);

    public int? Find(Level level)
    {
        var isNumber = double.TryParse(level.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var spelled);
        var number = level.Number ?? (isNumber ? spelled : null);

        // A long code has more digits than its number, so only its text tells it from its neighbours.
        return Only(_byText[level.Text])
            ?? (number is { } value && Math.Abs(value) < Naming.LeastInexactCode ? Only(_byNumber[value]) : null)
            ?? (level.Truth is not null && !_byTruth.Contains(null) ? Only(_byTruth[level.Truth]) : null);
    }

    private static ILookup<T, int> Places<T>(IReadOnlyList<Level> levels, Func<Level, T> key) =>
        levels.Index().ToLookup(entry => key(entry.Item), entry => entry.Index);

    private static int? Only(IEnumerable<int> matches) => matches.ToList() is [var only] ? only : null;
}
