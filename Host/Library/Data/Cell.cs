using System.Runtime.CompilerServices;

namespace Poise.Hosting.Data;

/// <summary>The text of a CSV cell.</summary>
internal static class Cell
{
    /// <summary>
    /// Without stray spaces and enclosing quotes. Doubled quotes inside are left for <see cref="Text"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> raw)
    {
        if (raw is [> '"' and <= '~', .., > '"' and <= '~'])
        {
            return raw;
        }

        raw = raw.Trim();
        return raw is ['"', .. var inner, '"'] ? inner.Trim() : raw;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMissing(ReadOnlySpan<char> trimmed) => trimmed is [] or ['N', 'A'];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNaN(ReadOnlySpan<char> trimmed) => trimmed is "NaN" or "nan" or "-nan";

    /// <summary>
    /// A trimmed cell as a string. Drops the apostrophe that keeps a spreadsheet from running it as a formula.
    /// </summary>
    public static string Text(ReadOnlySpan<char> trimmed) =>
        (trimmed is ['\'', .. var rest] && LooksLikeFormula(rest) ? rest : trimmed)
            .ToString().Replace("\"\"", "\"", StringComparison.Ordinal);

    /// <summary>Text as a cell that reads back the same here, and that a spreadsheet shows as text.</summary>
    public static string Write(string text) => Quote(LooksLikeFormula(text) ? $"'{text}" : text);

    /// <summary>In quotes if it would otherwise be split, or taken for a comment.</summary>
    public static string Quote(string text) => text.Any(",;\t\"\r\n".Contains) || text.StartsWith('#')
        ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : text;

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
