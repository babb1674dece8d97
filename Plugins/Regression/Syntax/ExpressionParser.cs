namespace Poise.Plugins.Regression.Syntax;

/// <summary>
/// Parses R's expressions by recursive descent, with a method for each precedence from the loosest on.
/// </summary>
internal sealed class ExpressionParser
{
    private const string NameHint = " Put a name with spaces or signs in `back-quotes`.";

    // Signs and powers recurse without parentheses, so they have a limit of their own.
    private const int MostNestedSigns = 2 * FormulaLimits.FormulaNesting;

    private readonly FormulaScanner _scanner;
    private readonly IDataSource _data;
    private readonly ILookup<string, string> _columns;
    private int _parentheses, _signs;

    private ExpressionParser(string text, IDataSource data, string option)
    {
        if (text.Length > FormulaLimits.FormulaLength)
        {
            throw new InputException(
                option,
                $"is longer than the limit of {FormulaLimits.FormulaLength} characters. "
                + "Use \".\" for all the other columns.");
        }

        (_scanner, _data) = (new(text, option), data);
        _columns = data.ColumnNames.ToLookup(column => column, StringComparer.OrdinalIgnoreCase);
    }

    /// <param name="text">The formula.</param>
    /// <param name="data">Its data. A name that is no column is passed on, for the reading of them to report.</param>
    public static (Expression Left, Expression Right) Sides(string text, IDataSource data)
    {
        const string Hint = " Write a formula as response ~ predictors.";
        var parser = new ExpressionParser(text, data, "formula");
        var left = parser._scanner.IsAt("~")
            ? throw parser._scanner.Error($"there is no response.{Hint}")
            : parser.Or();
        parser._scanner.Expect("~", text.Contains('~', StringComparison.Ordinal) ? NameHint : Hint);
        return (left, parser.ToEnd());
    }

    /// <summary>One expression, which is the value of <paramref name="option"/>.</summary>
    public static Expression Alone(string text, IDataSource data, string option) =>
        new ExpressionParser(text, data, option).ToEnd();

    private static Expression.Constant? Constant(string word) => word switch
    {
        "TRUE" or "T" => new(word, 1, IsTruth: true),
        "FALSE" or "F" => new(word, 0, IsTruth: true),
        "pi" => new(word, Math.PI),
        "Inf" => new(word, double.PositiveInfinity),
        "NA" => new(word, double.NaN),
        _ => null,
    };

    private Expression ToEnd()
    {
        var expression = Or();
        return _scanner.Next is null ? expression : throw _scanner.Error($"expected an operator.{NameHint}");
    }

    private Expression Or() => Chain(And, "||", "|");

    private Expression And() => Chain(Not, "&");

    private Expression Not() => _scanner.Take("!") is { } not ? Signed(not, Not) : Comparison();

    private Expression Comparison() => Chain(Sum, "==", "!=", "<=", ">=", "<", ">");

    private Expression Sum() => Chain(Summand, "+", "-");

    // A leading sign covers the whole product, so that -a*b removes a*b. As arithmetic it is the same.
    private Expression Summand() => _scanner.Take("+", "-") is { } sign ? Signed(sign, Summand) : Product();

    private Expression Product() => Chain(Within, "*", "/");

    private Expression Within() => Chain(Interaction, "%in%");

    private Expression Interaction() => Chain(Power, ":");

    private Expression Power()
    {
        if (_scanner.Take("+", "-") is { } sign)
        {
            return Signed(sign, Power);
        }

        var atom = Atom();
        if (_scanner.Take("%%", "%/%", "%*%", "::", "$", "[", "&&") is { } symbol)
        {
            throw _scanner.Error($"the operator {symbol} is not supported. Name a column of the data file.{NameHint}");
        }

        return _scanner.Take("^", "**") is null ? atom : new Expression.Chain(atom, [("^", Deeper(Power))]);
    }

    private Expression Atom()
    {
        if (_scanner.Take("(") is not null)
        {
            return new Expression.Parenthesised(Enclosed(Or));
        }

        if (_scanner.IsAtNumber)
        {
            var value = _scanner.Number();
            return new Expression.Constant(RText.Number(value), value);
        }

        return _scanner.Next is '"' or '\'' ? new Expression.Quotation(_scanner.Quotation()) : Named();
    }

    private Expression Named()
    {
        var (word, isQuoted) = _scanner.Word();
        if (!isQuoted && !FormulaScanner.IsPlainName(word))
        {
            return word == "." ? new Expression.Dot() : throw _scanner.Error($"\"{word}\" is no name.{NameHint}");
        }

        if (!isQuoted && _scanner.Take("(") is not null)
        {
            return new Expression.Call(word, Enclosed(Arguments));
        }

        word = Composed(word);
        var twin = _columns[word].ToList() is [var only] ? only : null;
        return !_columns[word].Contains(word) && Constant(word) is { } constant
            ? constant with { Twin = twin }
            : new Expression.Name(word, twin ?? word);
    }

    // Only the data source knows that a letter and its accent, as macOS stores them, spell one of its columns.
    private string Composed(string word)
    {
        try
        {
            return _columns.Contains(word) || !word.Any(FormulaScanner.IsMark) ? word : _data.Read([], [word])[0].Name;
        }
        catch (InputException)
        {
            return word;
        }
    }

    private List<(string? Name, Expression Value)> Arguments()
    {
        List<(string?, Expression)> arguments = [];
        do
        {
            var value = Or();
            arguments.Add(value is Expression.Name name && _scanner.Take("=") is not null
                ? (name.Text, Or())
                : (null, value));
        }
        while (_scanner.Take(",") is not null);
        return arguments;
    }

    private Expression Chain(Func<Expression> operand, params ReadOnlySpan<string> symbols)
    {
        var first = operand();
        List<(string, Expression)> rest = [];
        while (_scanner.Take(symbols) is { } symbol)
        {
            rest.Add((symbol, operand()));
        }

        return rest.Count == 0 ? first : new Expression.Chain(first, rest);
    }

    private Expression.Unary Signed(string sign, Func<Expression> operand) => new(sign, Deeper(operand));

    private Expression Deeper(Func<Expression> operand)
    {
        var result = ++_signs <= MostNestedSigns
            ? operand()
            : throw _scanner.Error($"signs and powers nest deeper than the limit of {MostNestedSigns}.");
        _signs--;
        return result;
    }

    private T Enclosed<T>(Func<T> content)
    {
        var result = ++_parentheses <= FormulaLimits.FormulaNesting
            ? content()
            : throw _scanner.Error($"parentheses nest deeper than the limit of {FormulaLimits.FormulaNesting}.");
        _parentheses--;
        _scanner.Expect(")", NameHint);
        return result;
    }
}
