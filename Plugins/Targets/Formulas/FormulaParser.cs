using System.Numerics;

namespace Poise.Plugins.Targets.Formulas;

/// <summary>Parses and expands an R model formula by recursive descent. A term is a set of variables, held as the bits of an integer.</summary>
internal sealed class FormulaParser
{
    private const string Syntax = " Formulas have + - : * . ( ), factor(), log() and offset(); put a name with other characters in `back-quotes`.";

    private readonly FormulaScanner _scanner;
    private readonly IReadOnlyList<string> _columns;
    private readonly OrderedDictionary<Variable, string> _variables = [];
    private bool _hasIntercept = true;
    private int _depth;

    private FormulaParser(string text, IReadOnlyList<string> columns) => (_scanner, _columns) = (new(text), columns);

    /// <param name="text">The formula.</param>
    /// <param name="columns">The data's columns, for the dot. A name that is not among them is passed on, for the data source to report.</param>
    public static Formula Parse(string text, IReadOnlyList<string> columns) => text.Length <= TargetLimits.FormulaLength
        ? new FormulaParser(text, columns).Whole()
        : throw new InputException(
            "formula",
            $"is longer than the limit of {TargetLimits.FormulaLength} characters. Use \".\" for all the other columns.");

    private static string Quoted(string name) => FormulaScanner.IsPlainName(name) ? name : $"`{name}`";

    private Formula Whole()
    {
        var (response, label) = Call(_scanner.Word());
        if (response.IsOffset)
        {
            throw _scanner.Error("the response cannot be an offset.");
        }

        Register(response, label);
        _scanner.Expect('~', " Write a formula as response ~ predictors.");
        var sets = Sum(isRemoved: false);
        if (!_scanner.IsAtEnd)
        {
            throw _scanner.Error($"expected an operator.{Syntax}");
        }

        // As in R, the response is dropped from the right side and an offset is no term.
        var terms = sets.Where(set => set != BigInteger.One)
            .Select(set => (IReadOnlyList<Variable>)[.. _variables.Keys.Where((_, i) => !(set >> i).IsEven)]).ToList();
        if (terms.Exists(term => term.Count > 1 && term.Any(variable => variable.IsOffset)))
        {
            throw new InputException("formula", "an offset cannot be part of an interaction. Add it with +.");
        }

        return new(
            response,
            _hasIntercept,
            [.. terms.Where(term => !term[0].IsOffset).OrderBy(term => term.Count)],
            [.. terms.Select(term => term[0]).Where(variable => variable.IsOffset)],
            _variables);
    }

    private List<BigInteger> Sum(bool isRemoved)
    {
        List<BigInteger> terms = [];
        var subtracts = _scanner.Take('-');
        _ = subtracts || _scanner.Take('+');
        do
        {
            var operand = Product(isRemoved != subtracts);
            terms = Limited(subtracts ? terms.Except(operand) : terms.Union(operand));
            subtracts = _scanner.Take('-');
        }
        while (subtracts || _scanner.Take('+'));
        return terms;
    }

    private List<BigInteger> Product(bool isRemoved)
    {
        var terms = Interaction(isRemoved);
        while (_scanner.Take('*'))
        {
            var right = Interaction(isRemoved);
            terms = Limited(terms.Union(right).Union(terms.SelectMany(_ => right, BigInteger (a, b) => a | b)));
        }

        return terms;
    }

    private List<BigInteger> Interaction(bool isRemoved)
    {
        var terms = Atom(isRemoved);
        while (_scanner.Take(':'))
        {
            var right = Atom(isRemoved);
            terms = Limited(terms.SelectMany(_ => right, BigInteger (a, b) => a | b).Distinct());
        }

        return terms;
    }

    private List<BigInteger> Atom(bool isRemoved)
    {
        if (_scanner.Take('('))
        {
            return Parenthesised(() => Sum(isRemoved));
        }

        var word = _scanner.Word();
        switch (word)
        {
            case ("0" or "1", false):
                _hasIntercept = (word.Text == "1") != isRemoved;
                return [];
            case (".", false):
                return Limited(_columns.Where(column => column != _variables.GetAt(0).Key.Column).Select(column => Register(new(column), Quoted(column))));
            default:
                var (variable, label) = Call(word);
                return [Register(variable, label)];
        }
    }

    private (Variable Variable, string Label) Call((string Text, bool IsQuoted) word)
    {
        if (!word.IsQuoted && !FormulaScanner.IsPlainName(word.Text))
        {
            throw _scanner.Error($"\"{word.Text}\" is no name.{Syntax}");
        }

        if (word.IsQuoted || !_scanner.Take('('))
        {
            var matches = _columns.Where(column => column.Equals(word.Text, StringComparison.OrdinalIgnoreCase)).ToList();
            return (new(matches.Count == 1 ? matches[0] : word.Text), Quoted(word.Text));
        }

        if (word.Text is not ("log" or "factor" or "offset"))
        {
            throw _scanner.Error($"there is no function {word.Text}(). Compute such a column in the data file.{Syntax}");
        }

        var (inner, label) = Parenthesised(() => Call(_scanner.Word()));
        if (inner.IsFactor || inner.IsOffset)
        {
            throw _scanner.Error($"{word.Text}() cannot be applied to {label}.");
        }

        var logs = inner.Logs + (word.Text == "log" ? 1 : 0);
        return (inner with { Logs = logs, IsFactor = word.Text == "factor", IsOffset = word.Text == "offset" }, $"{word.Text}({label})");
    }

    private T Parenthesised<T>(Func<T> content)
    {
        var result = ++_depth <= TargetLimits.FormulaNesting
            ? content()
            : throw _scanner.Error($"parentheses nest deeper than the limit of {TargetLimits.FormulaNesting}.");
        _depth--;
        _scanner.Expect(')', Syntax);
        return result;
    }

    private BigInteger Register(Variable variable, string label)
    {
        _variables.TryAdd(variable, label);
        return BigInteger.One << _variables.IndexOf(variable);
    }

    private List<BigInteger> Limited(IEnumerable<BigInteger> terms) =>
        terms.Take(TargetLimits.Coefficients + 1).ToList() is { Count: <= TargetLimits.Coefficients } list
        ? list
        : throw _scanner.Error($"it expands to more than the limit of {TargetLimits.Coefficients} terms. Use fewer interactions.");
}
