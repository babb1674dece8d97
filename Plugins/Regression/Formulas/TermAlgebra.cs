using System.Numerics;

namespace Poise.Plugins.Regression.Formulas;

/// <summary>Expands the operators of one list of terms. A term is a set of variables: the bits of an integer.</summary>
internal sealed class TermAlgebra(FormulaParser parser, bool allowsGroups)
{
    // The response is the first bit, as in R, where that decides the order within an interaction.
    private readonly OrderedDictionary<Variable, BigInteger> _bits = new() { [parser.Response] = BigInteger.One };
    private bool _hasIntercept = true;

    public (Effects Effects, IReadOnlyList<Variable> Offsets) Expand(Expression right)
    {
        // As in R, the response is dropped from the right side and an offset is no term.
        var terms = Terms(right, isRemoved: false, mayBeGroup: allowsGroups).Where(set => set != BigInteger.One)
            .Select(VariablesOf).ToList();
        if (terms.Exists(term => term.Count > 1 && term.Any(variable => variable.IsOffset)))
        {
            throw new InputException("formula", "an offset cannot be part of an interaction. Add it with +.");
        }

        return (
            new(_hasIntercept, [.. terms.Where(term => !term[0].IsOffset).OrderBy(term => term.Count)]),
            [.. terms.Select(term => term[0]).Where(variable => variable.IsOffset)]);
    }

    private static InputException Misplaced(Expression expression, string advice) =>
        new("formula", $"{expression} is not a term. {advice}");

    private static bool IsCondition(Expression expression) => expression is Expression.Unary { Operator: "!" }
        or Expression.Chain { Rest: [("==" or "!=" or "<" or ">" or "<=" or ">=" or "&", _), ..] };

    private static IEnumerable<BigInteger> Products(List<BigInteger> left, List<BigInteger> right) =>
        left.SelectMany(_ => right, BigInteger (a, b) => a | b);

    private IReadOnlyList<Variable> VariablesOf(BigInteger term)
    {
        List<Variable> variables = [];
        for (; !term.IsZero; term &= term - 1)
        {
            variables.Add(_bits.GetAt((int)BigInteger.TrailingZeroCount(term)).Key);
        }

        return variables;
    }

    private List<BigInteger> Terms(Expression expression, bool isRemoved, bool mayBeGroup = false)
    {
        switch (expression)
        {
            case Expression.Constant { Value: 0 or 1, IsTruth: false } constant:
                _hasIntercept = (constant.Value == 1) != isRemoved;
                return [];
            case Expression.Dot:
                return Limited(parser.OtherColumns.Select(Register));
            case Expression.Parenthesised { Content: Expression.Chain { Rest: [("|" or "||", _), ..] } term }:
                parser.AddGroups(mayBeGroup ? term : throw Misplaced(expression, "Add a group term alone, with +."));
                return [];
            case Expression.Parenthesised group when IsCondition(group.Content):
                return [Register(group.Content)];
            case Expression.Parenthesised group:
                return Terms(group.Content, isRemoved, mayBeGroup);
            case Expression.Unary { Operator: "+" } plus:
                return Terms(plus.Operand, isRemoved, mayBeGroup);
            case Expression.Unary { Operator: "-" } minus:
                Terms(minus.Operand, !isRemoved);
                return [];
            case Expression.Chain { Rest: [("^", var exponent)] } power:
                return Power(Terms(power.First, isRemoved), exponent, power);
            case Expression.Chain { Rest: [("+" or "-", _), ..] } sum:
                return Sum(sum, isRemoved, mayBeGroup);
            case Expression.Chain { Rest: [("*" or "/" or ":" or "%in%", _), ..] } product:
                return product.Rest.Aggregate(
                    Terms(product.First, isRemoved),
                    (left, link) => Combine(left, link.Operator, Terms(link.Operand, isRemoved)));
            case Expression.Chain { Rest: [("|" or "||", _), ..] }:
                throw Misplaced(expression, "Put a group term in parentheses: y ~ x + (1 | g).");
            case Expression.Chain or Expression.Unary:
                throw Misplaced(expression, "Put a comparison inside I().");
            default:
                return [Register(expression)];
        }
    }

    private List<BigInteger> Sum(Expression.Chain sum, bool isRemoved, bool mayBeGroup)
    {
        var terms = Terms(sum.First, isRemoved, mayBeGroup);
        var present = terms.ToHashSet();
        foreach (var (symbol, operand) in sum.Rest)
        {
            if (symbol == "+")
            {
                terms.AddRange(Terms(operand, isRemoved, mayBeGroup).Where(present.Add));
                terms = terms.Count > FormulaLimits.Coefficients ? Limited(terms) : terms;
            }
            else
            {
                present.ExceptWith(Terms(operand, !isRemoved));
                terms = terms.Count == present.Count ? terms : Limited(terms.Where(present.Contains));
            }
        }

        return terms;
    }

    private List<BigInteger> Combine(List<BigInteger> left, string symbol, List<BigInteger> right) =>
        Limited(symbol switch
        {
            ":" => Products(left, right),
            "*" => left.Concat(right).Concat(Products(left, right)),
            "/" => left.Concat(Products([left.Aggregate(BigInteger.Zero, (a, b) => a | b)], right)),
            _ => Products(left, [right.Aggregate(BigInteger.Zero, (a, b) => a | b)]),
        });

    private List<BigInteger> Power(List<BigInteger> terms, Expression exponent, Expression whole)
    {
        // R reads x^2 as x, to the surprise of everyone who writes it.
        if (terms.Count < 2 || exponent is not Expression.Constant { Value: >= 1 and var degree }
            || !double.IsInteger(degree))
        {
            throw new InputException(
                "formula",
                $"in {whole}, ^ would mean interactions up to a degree, as in (a + b + c)^2. "
                + $"For a power write I({whole}).");
        }

        var result = terms;
        for (var order = 2; order <= Math.Min(degree, terms.Count); order++)
        {
            result = Limited(Products(terms, result));
        }

        return result;
    }

    private BigInteger Register(Expression expression)
    {
        var variable = parser.VariableOf(expression);
        _bits.TryAdd(variable, BigInteger.One << _bits.Count);
        return _bits[variable];
    }

    private List<BigInteger> Limited(IEnumerable<BigInteger> candidates)
    {
        const int BitsPerStep = 256;
        List<BigInteger> terms = [];
        HashSet<BigInteger> seen = [];
        foreach (var term in candidates)
        {
            parser.Spend(1 + (_bits.Count / BitsPerStep));
            if (seen.Add(term))
            {
                terms.Add(term);
            }

            if (terms.Count > FormulaLimits.Coefficients)
            {
                throw new InputException(
                    "formula",
                    $"expands to more than the limit of {FormulaLimits.Coefficients} terms. Use fewer interactions.");
            }
        }

        return terms;
    }
}
