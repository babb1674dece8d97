using System.Globalization;

namespace Poise.Plugins.Targets.Formulas;

/// <summary>Finds a level of one table among those of another: by its text, or else by the value that it spells.</summary>
internal sealed class LevelIndex(IReadOnlyList<Level> levels)
{
    private readonly ILookup<string, int> _byText = levels.Index().ToLookup(entry => entry.Item.Text, entry => entry.Index);
    private readonly ILookup<double?, int> _byNumber = levels.Index().ToLookup(entry => entry.Item.Number, entry => entry.Index);
    private readonly ILookup<int?, int> _byTruth = levels.Index().ToLookup(entry => entry.Item.Truth, entry => entry.Index);

    public int? Find(Level level)
    {
        var isNumber = double.TryParse(level.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var spelled);
        var number = level.Number ?? (isNumber ? spelled : null);

        // A long code has more digits than its number, so only its text tells it from its neighbours.
        return Only(_byText[level.Text])
            ?? (number is { } value && Math.Abs(value) < Naming.LeastInexactCode ? Only(_byNumber[value]) : null)
            ?? (level.Truth is not null && !_byTruth.Contains(null) ? Only(_byTruth[level.Truth]) : null);
    }

    private static int? Only(IEnumerable<int> matches) => matches.ToList() is [var only] ? only : null;
}
