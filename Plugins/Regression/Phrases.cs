using System.Globalization;

namespace Poise.Plugins.Regression;

/// <summary>The phrases that the regressions' messages share. Numbers are written the same in every locale.</summary>
internal static class Phrases
{
    private const int LongestList = 12;

    /// <summary>Every digit that a data file is likely to hold.</summary>
    public static string Exact(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>Three significant digits, with an exponent only for the very large or small.</summary>
    public static string Rough(double value)
    {
        var rounded = double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (rounded + 0.0).ToString("G7", CultureInfo.InvariantCulture).Replace('E', 'e');
    }

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items, int longest = LongestList)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(longest));
        return all.Count <= longest ? shown : $"{shown} and {all.Count - longest} more";
    }
}
