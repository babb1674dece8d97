using System.Globalization;
using System.Text;

namespace Poise.Modeling.Data;

/// <summary>Tells of the levels that new data have and the fitted data had not.</summary>
internal static class NewLevels
{
    private const int MostNamed = 12;

    public static void Tell(string grouping, IEnumerable<string> fitted, IReadOnlyList<string> added, Remarks remarks)
    {
        var known = fitted.ToLookup(Skeleton);
        List<string> twins =
            [.. from level in added from twin in known[Skeleton(level)].Take(1) select $"\"{level}\" like \"{twin}\""];
        if (added.Count > 0)
        {
            remarks.Note(
                $"These levels of {grouping} were not fitted, so their effects are drawn from the population: "
                + $"{List([.. added.Select(level => $"\"{level}\"")])}.");
        }

        if (twins.Count > 0)
        {
            remarks.Warn(
                $"New levels of {grouping} look like fitted ones: {List(twins)}. They are predicted as new groups. "
                + "If they are the same, spell them as the fitted data do.");
        }
    }

    private static string List(List<string> items) =>
        string.Join(", ", items.Take(MostNamed)) + (items.Count > MostNamed ? ", …" : "");

    // Without letter case, spaces, punctuation and leading zeros. A number's sign and point do count.
    private static string Skeleton(string level)
    {
        if (double.TryParse(level, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return number.ToString("R", CultureInfo.InvariantCulture);
        }

        var (kept, isInNumber) = (new StringBuilder(), false);
        foreach (var letter in level)
        {
            var isLeadingZero = letter == '0' && !isInNumber;
            if (!isLeadingZero && (char.IsLetterOrDigit(letter) || char.IsSymbol(letter) || char.IsSurrogate(letter)))
            {
                kept.Append(char.IsDigit(letter) && !isInNumber ? "#" : "").Append(char.ToUpperInvariant(letter));
            }

            isInNumber = char.IsDigit(letter) && !isLeadingZero;
        }

        return kept.ToString();
    }
}
