using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Poise.Hosting.Data;

/// <summary>Warns of levels that are more likely slips than categories of their own.</summary>
internal static partial class LevelChecks
{
    // A double tells apart all numbers of so many digits, so longer codes can be equal as doubles by chance.
    private const double LongestExactCode = 1e15;

    // In shorter words an accent is often the very difference.
    private const int ShortestUnaccentedWord = 4;

    private const int FullWidthOffset = 'Ａ' - 'A';

    /// <summary>Bern and Bern., yes and Yes, 4 and 4.0; not A+ and A-, &lt;25 and &gt;25, or 1.5 and 15.</summary>
    public static void WarnOfTwins(DataColumn column, Remarks remarks)
    {
        if (column.Levels is not { } levels)
        {
            return;
        }

        if (column.LevelNumbers is { } numbers)
        {
            var same = Enumerable.Range(1, levels.Count - 1)
                .FirstOrDefault(i => numbers[i] == numbers[i - 1] && Math.Abs(numbers[i]) < LongestExactCode);
            if (same > 0)
            {
                remarks.Warn(
                    $"{column.Name} has levels that are the same number, "
                    + $"\"{levels[same - 1]}\" and \"{levels[same]}\". "
                    + "If they are one, spell them alike; if they are two, list the column in the data's \"text\".");
            }

            return;
        }

        var twins = levels.GroupBy(Skeleton).FirstOrDefault(alike => alike.Key.Length > 0 && alike.Count() > 1);
        if (twins is not null)
        {
            remarks.Warn(
                $"{column.Name} has levels that differ only in case or spacing, or by punctuation or an accent, "
                + $"\"{string.Join("\" and \"", twins)}\". If they are one, spell them alike.");
        }
    }

    /// <summary>In a column that is mostly numbers, a word is often a missing value or a slip.</summary>
    public static void WarnOfTextAmongNumbers(DataColumn column, Remarks remarks)
    {
        if (column is not { Levels: { } levels, LevelNumbers: null })
        {
            return;
        }

        bool[] isNumber = [.. levels.Select(level => NumberReader.LooksNumeric(level))];
        var lead = 0;
        foreach (var level in column.Values.Span)
        {
            if (!double.IsNaN(level))
            {
                lead += isNumber[(int)level] ? 1 : -1;
            }
        }

        if (lead > 0 && Array.IndexOf(isNumber, false) is >= 0 and var word)
        {
            remarks.Warn(
                $"{column.Name} is mostly numbers, but has the level \"{levels[word]}\". In the data's options, "
                + "list it in \"missing\" if it is no category, or the column in \"text\" if it is one.");
        }
    }

    private static string Skeleton(string level)
    {
        // Plain words spare the start of a run the compiling of what follows.
        if (level.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == ' '))
        {
            return level.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        }

        var keepsAccents = level.Length < ShortestUnaccentedWord || Ascii.IsValid(level);
        var points = keepsAccents ? level.EnumerateRunes().Select(rune => rune.Value) : Unicode.Decompose(level);
        var text = new StringBuilder();
        foreach (var point in points)
        {
            var rune = new Rune(point is >= '！' and <= '～' ? point - FullWidthOffset : point);
            var isLatinAccent = point is >= '\u0300' and <= '\u036F' && text is [.., <= 'z'];
            var isUnseen = Rune.IsWhiteSpace(rune)
                || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format;
            text.Append(isLatinAccent || isUnseen ? "" : Rune.ToUpperInvariant(rune).ToString());
        }

        return IdlePunctuation().Replace(text.ToString(), "");
    }

    // At the end of a word, or between letters.
    [GeneratedRegex(@"(?<=[\p{L}\p{N}])[.,;:]+$|(?<=\p{L})[-._'’]+(?=\p{L})")]
    private static partial Regex IdlePunctuation();
}
