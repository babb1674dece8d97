namespace Poise.Plugins.Targets.Formulas;

/// <summary>Reads a formula's symbols and names, and says where it goes wrong.</summary>
internal sealed class FormulaScanner(string text)
{
    private int _position;

    public bool IsAtEnd => Peek() is null;

    public static bool IsPlainName(string name) =>
        name.Length > 0 && name != "." && name.All(IsNamePart) && (char.IsLetter(name[0]) || (name[0] == '.' && !char.IsDigit(name[1])));

    public bool Take(char symbol)
    {
        var isNext = Peek() == symbol;
        _position += isNext ? 1 : 0;
        return isNext;
    }

    public void Expect(char symbol, string hint = "")
    {
        if (!Take(symbol))
        {
            throw Error($"expected \"{symbol}\".{hint}");
        }
    }

    /// <summary>A name, a number or a dot; or any text between back-quotes.</summary>
    public (string Text, bool IsQuoted) Word()
    {
        var isQuoted = Take('`');
        var start = _position;
        while (_position < text.Length && (isQuoted ? text[_position] != '`' : IsNamePart(text[_position])))
        {
            _position++;
        }

        var word = text[start.._position];
        if (isQuoted)
        {
            Expect('`');
        }

        return word.Length > 0 ? (word, isQuoted) : throw Error("expected a column's name.");
    }

    public InputException Error(string message)
    {
        var before = text[Math.Max(0, _position - 30).._position].Trim();
        return new("formula", $"at character {_position + 1}{(before.Length == 0 ? "" : $", after \"{before}\"")}: {message}");
    }

    private static bool IsNamePart(char letter) => char.IsLetterOrDigit(letter) || letter is '.' or '_';

    private char? Peek()
    {
        while (_position < text.Length && char.IsWhiteSpace(text[_position]))
        {
            _position++;
        }

        return _position < text.Length ? text[_position] : null;
    }
}
