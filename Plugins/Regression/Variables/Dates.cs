using System.Globalization;
using System.Text.RegularExpressions;

namespace Poise.Plugins.Regression.Variables;

/// <summary>Dates as R holds them: days since the start of 1970.</summary>
internal static class Dates
{
    private static readonly string[] Usual = ["%Y-%m-%d", "%Y/%m/%d"];

    // Those that a column is tried against, for advice.
    private static readonly string[] Recognised =
    [
        .. Usual, "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m-%d-%Y", "%d/%m/%y", "%m/%d/%y", "%d.%m.%y",
        "%d %b %Y", "%d-%b-%Y", "%d-%b-%y", "%b %d, %Y", "%Y-%m", "%b %Y",
    ];

    public static Series Days(Arguments arguments)
    {
        var x = arguments.Series("x");
        if (x.Levels is null)
        {
            throw arguments.Error($"{x.Label} is a number already. Use it as it is.");
        }

        var formats = arguments.Has("format") ? [Format(arguments)] : Usual;
        string[] patterns = [.. formats.SelectMany(Patterns)];
        double[] days = [.. x.Levels.Select(level => Parse(level.Text, patterns))];
        arguments.Restrict(
            x,
            level => !double.IsNaN(days[(int)level]),
            $"That is no date of the form {formats[0]}. "
            + $"Correct it, or give its form: as.Date({x.Label}, \"%d/%m/%Y\").");
        return x.Map(level => days[(int)level]);
    }

    /// <summary>How to use a category as days, if its levels are dates; otherwise null.</summary>
    public static string? Advice(Series category)
    {
        var name = RText.Name(category.Label.Trim('`'));
        var calls = Recognised.Where(format => Fits(category.Levels!, Patterns(format)))
            .Select(format => Usual.Contains(format) ? $"as.Date({name})" : $"as.Date({name}, \"{format}\")").ToList();
        return calls.Count == 0 ? null : $"For a slope per day write {string.Join(" or ", calls)}.";
    }

    private static bool Fits(IReadOnlyList<Level> levels, string[] patterns) =>
        levels.Count > 0 && levels.All(level => !double.IsNaN(Parse(level.Text, patterns)));

    private static string Format(Arguments arguments) =>
        arguments["format"] is Expression.Quotation { Text: var format }
        && Regex.IsMatch(format, "^([^%]|%[YymdbB])+$", RegexOptions.NonBacktracking)
        && format.Contains("%y", StringComparison.OrdinalIgnoreCase)
            ? format
            : throw arguments.Error("the format must be quoted, with a year (%Y or %y) and any of %m, %b, %B and %d.");

    // As in R, either letter for a month's name takes it in full or short.
    private static string[] Patterns(string format) => [Pattern(format, "MMM"), Pattern(format, "MMMM")];

    // R's format as .NET's. Fields that touch need their full width.
    private static string Pattern(string format, string monthName)
    {
        var parts = format.Split('%');
        var isPacked = parts.Skip(1).SkipLast(1).Any(part => part.Length == 1);
        string Field(char letter) => letter switch
        {
            'Y' => "yyyy",
            'y' => "yy",
            'm' => isPacked ? "MM" : "M",
            'd' => isPacked ? "dd" : "d",
            _ => monthName,
        };

        static string Literal(string text) => string.Concat(text.Select(letter => $"\\{letter}"));
        return Literal(parts[0]) + string.Concat(parts.Skip(1).Select(part => Field(part[0]) + Literal(part[1..])));
    }

    // As in R, a time of day is ignored, and the years 69 to 99 are those of the twentieth century.
    private static double Parse(string text, string[] patterns)
    {
        const int FirstShortYear = 1969, Century = 100;
        var colon = text.IndexOf(':', StringComparison.Ordinal);
        var day = colon > 0 && text.LastIndexOfAny(['T', ' '], colon) is > 0 and var end ? text[..end] : text;
        if (!DateTime.TryParseExact(day, patterns, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            return double.NaN;
        }

        var isShort = !patterns[0].Contains("yyyy", StringComparison.Ordinal);
        return ((isShort && date.Year < FirstShortYear ? date.AddYears(Century) : date) - DateTime.UnixEpoch).Days;
    }
}
