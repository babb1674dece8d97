using System.Globalization;
using System.Text;

namespace Poise.Plugins.Regression.Syntax;

/// <summary>Reads a formula's symbols, names, numbers and quotations, and says where it goes wrong.</summary>
/// <param name="text">The formula.</param>
/// <param name="option">The option that holds it, for errors.</param>
internal sealed class FormulaScanner(string text, string option)
{
    private const int ContextLength = 30;

    private int _position;

    /// <summary>The next character that is no space, or null at the end.</summary>
    public char? Next
    {
        get
        {
            Skip(char.IsWhiteSpace);
            return _position < text.Length ? text[_position] : null;
        }
    }

    public bool IsAtNumber =>
        Next is { } next && (char.IsAsciiDigit(next) || (next == '.' && char.IsAsciiDigit(At(1))));

    public static bool IsPlainName(string name) =>
        name.Length > 0
        && name != "."
        && name.All(IsNamePart)
        && (char.IsLetter(name[0]) || (name[0] == '.' && !char.IsDigit(name[1])));

    /// <summary>An accent of decomposed text, or a vowel of many scripts.</summary>
    public static bool IsMark(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public bool IsAt(string symbol) =>
        Next is not null && text.AsSpan(_position).StartsWith(symbol, StringComparison.Ordinal);

    /// <summary>Takes the first of <paramref name="symbols"/> that comes next, if any does.</summary>
    public string? Take(params ReadOnlySpan<string> symbols)
    {
        foreach (var symbol in symbols)
        {
            if (IsAt(symbol))
            {
                _position += symbol.Length;
                return symbol;
            }
        }

        return null;
    }

    public void Expect(string symbol, string hint = "") =>
        _ = Take(symbol) ?? throw Error($"expected \"{symbol}\".{hint}");

    /// <summary>A name or a dot; or any text between back-quotes.</summary>
    public (string Text, bool IsQuoted) Word()
    {
        var isQuoted = Take("`") is not null;
        var word = Skip(isQuoted ? letter => letter != '`' : IsNamePart);
        if (isQuoted)
        {
            Expect("`");
        }

        return word.Length > 0 ? (word, isQuoted) : throw Error("expected a column's name.");
    }

    public double Number()
    {
        var start = _position;
        Skip(IsNamePart);
        if (At(-1) is 'e' or 'E' && At(0) is '+' or '-' && char.IsAsciiDigit(At(1)))
        {
            _position++;
            Skip(IsNamePart);
        }

        // R marks a whole number with L.
        var word = text[start.._position];
        var digits = word.EndsWith('L') ? word[..^1] : word;
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
                ? value
                : throw Error($"\"{word}\" is no name and no number. Put such a column's name in `back-quotes`.");
    }

    /// <summary>Text in single or double quotes, within which a backslash keeps the next character.</summary>
    public string Quotation()
    {
        var (mark, content) = (text[_position++], new StringBuilder());
        while (_position < text.Length && text[_position] != mark)
        {
            _position += text[_position] == '\\' && _position + 1 < text.Length ? 1 : 0;
            content.Append(text[_position++]);
        }

        Expect(mark.ToString());
        return content.ToString();
    }

    public InputException Error(string message)
    {
        var before = text[Math.Max(0, _position - ContextLength).._position].Trim();
        var context = before.Length == 0 ? "" : $", after \"{before}\"";
        return new(option, $"at character {_position + 1}{context}: {message}");
    }

    private static bool IsNamePart(char letter) =>
        char.IsLetterOrDigit(letter) || letter is '.' or '_' || IsMark(letter);

    private char At(int offset) => _position + offset < text.Length ? text[_position + offset] : ' ';

    private string Skip(Func<char, bool> isSkipped)
    {
        var start = _position;
        while (_position < text.Length && isSkipped(text[_position]))
        {
            _position++;
        }

        return text[start.._position];
    }
}
