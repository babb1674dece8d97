using System.Globalization;

namespace Poise;

/// <summary>The phrases that messages share. Numbers are written the same in every locale.</summary>
internal static class Wording
{
    private const int LongestList = 12;

    public static string Number(double value, int digits = 6) => value switch
    {
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "-∞",
        _ => value.ToString($"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e'),
    };

    public static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string Count(double value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(LongestList));
        return all.Count <= LongestList ? shown : $"{shown} and {Count(all.Count - LongestList)} more";
    }

    public static string Point(IReadOnlyList<string> names, ReadOnlySpan<double> point) =>
        $"({List(point.ToArray().Select((value, i) => $"{names[i]} = {Number(value)}"))})";

    /// <summary>
    /// A sentence that offers the nearest of <paramref name="choices"/>, or lists them when none is near.
    /// </summary>
    public static string Suggest(string given, IEnumerable<string> choices)
    {
        var all = choices.ToList();
        var typed = given[..Math.Min(given.Length, 100)].ToUpperInvariant();

        // Two letters that are swapped count as two edits, so a tie goes to the choice with the same letters.
        var nearest = all.MinBy(choice =>
            (EditDistance(typed, choice.ToUpperInvariant()), typed.Except(choice.ToUpperInvariant()).Count()));
        if (nearest is null)
        {
            return "There is none to choose from.";
        }

        var isNear =
            EditDistance(typed, nearest.ToUpperInvariant()) <= Math.Max(2, nearest.Length / 3) && nearest.Length > 2;
        return isNear ? $"Did you mean \"{nearest}\"?" : $"Choose from: {List(all)}.";
    }

    private static int EditDistance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                var substituted = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substituted, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
