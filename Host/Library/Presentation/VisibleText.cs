using System.Globalization;

namespace Poise.Hosting.Presentation;

/// <summary>Users' text as it is shown, in files, pages and terminals alike.</summary>
internal static class VisibleText
{
    /// <summary>
    /// Writes as an escape each character that would break a line, steer a terminal or reorder the text.
    /// </summary>
    public static string Of(string text) => text.Any(IsHidden) ? string.Concat(text.Select(Shown)) : text;

    private static bool IsHidden(char letter) =>
        char.IsControl(letter)
            || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';

    private static string Shown(char letter) => letter switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ when IsHidden(letter) => string.Create(CultureInfo.InvariantCulture, $@"\u{(int)letter:x4}"),
        _ => letter.ToString(),
    };
}
