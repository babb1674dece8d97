using System.Globalization;
using System.Text;
using Poise.Hosting.Presentation;

namespace Poise.Cli.Terminal;

/// <summary>The width of the terminal, and prose that fits it.</summary>
internal static class Screen
{
    private const int Usual = 80, Narrowest = 40;

    private static readonly int? Stated =
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out var columns)
            ? columns
            : null;

    /// <summary>What tables fit into: COLUMNS, the terminal's width, or 80.</summary>
    public static int Width
    {
        get
        {
            var isTerminal = !Console.IsOutputRedirected || !Console.IsErrorRedirected;
            var width = Stated ?? (isTerminal ? WindowWidth() : Usual);
            return width < Narrowest ? Usual : width;
        }
    }

    /// <summary>In a file or a pipe a sentence stays one line, for a script to match, unless COLUMNS is set.</summary>
    public static bool WrapsOutput => Stated is not null || !Console.IsOutputRedirected;

    public static bool WrapsErrors => Stated is not null || !Console.IsErrorRedirected;

    /// <summary>Writes a sentence or more to standard output.</summary>
    public static void Paragraph(string text) =>
        Console.WriteLine(WrapsOutput ? Wrapped(VisibleText.Of(text), Width, indent: 0) : VisibleText.Of(text));

    /// <summary>Breaks a line at spaces. A word that is too long stays whole, so that a path can be copied.</summary>
    /// <param name="line">Has no line break.</param>
    /// <param name="width">The columns that there are.</param>
    /// <param name="indent">Those that later lines leave empty.</param>
    public static string Wrapped(string line, int width, int indent)
    {
        var (text, used) = (new StringBuilder(), 0);
        foreach (var (index, word) in line.Split(' ').Numbered())
        {
            if (index > 0)
            {
                var breaks = used > indent && used + 1 + ColumnsOf(word) > width;
                text.Append(breaks ? Environment.NewLine + new string(' ', indent) : " ");
                used = breaks ? indent : used + 1;
            }

            text.Append(word);
            used += ColumnsOf(word);
        }

        return text.ToString();
    }

    /// <summary>
    /// The columns that a terminal gives a text: none for a combining mark, two for East Asian letters and emoji.
    /// </summary>
    public static int ColumnsOf(string text) =>
        Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(ColumnsOf);

    private static int ColumnsOf(Rune letter) => letter.Value switch
    {
        _ when Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) => 2,
        (>= 0xF900 and <= 0xFAFF) or (>= 0xFF00 and <= 0xFF60) or (>= 0x1F300 and <= 0x3FFFD) => 2,
        _ => 1,
    };

    private static int WindowWidth()
    {
        try
        {
            return Console.WindowWidth;
        }
        catch (IOException)
        {
            return Usual;
        }
    }
}
