namespace Poise.Plugins.Regression.Formulas;

/// <summary>Turns the text of an R model formula into its response, terms, offsets and group terms.</summary>
internal sealed class FormulaParser
{
    // Operators can make a short formula costly while its terms stay few. This is about a second's work.
    private const long MostSteps = 10_000_000;

    private readonly Dictionary<string, Variable> _variables = [];
    private readonly List<GroupTerm> _groups = [];
    private readonly IReadOnlyList<string> _columns;
    private readonly HashSet<string> _twins;
    private long _steps;

    private FormulaParser(Expression response, IReadOnlyList<string> columns, HashSet<string> twins)
    {
        (_columns, _twins) = (columns, twins);
        Response = response is Expression.Name or Expression.Call or Expression.Parenthesised or Expression.Chain
            or Expression.Constant { Twin: not null }
            ? VariableOf(response)
            : throw new InputException("formula", $"the response {response} is not a column or a function of one.");
    }

    public Variable Response { get; }

    /// <summary>What a dot stands for.</summary>
    public IEnumerable<Expression> OtherColumns => _columns.Except(Response.Uses.Select(use => use.Column))
        .Select(column => new Expression.Name(column, column));

    public static Formula Parse(string text, IDataSource data)
    {
        var (left, right) = ExpressionParser.Sides(text, data);
        if (left is Expression.Chain { Rest: [("|" or "||", _), ..] })
        {
            throw new InputException(
                "formula",
                $"the response {left} is not supported. Write binomial counts as cbind(successes, failures), "
                + "and give weights as \"weights\".");
        }

        // A constant's name that is a column in one term is that column in the others too.
        var formula = Expand(left, right, data, []);
        return formula.Twins is { Count: > 0 } twins ? Expand(left, right, data, twins) : formula;
    }

    public Variable VariableOf(Expression expression)
    {
        var variable = Variable.Written(expression, _twins);
        var key = variable.Expression.Key;
        return _variables.TryGetValue(key, out var known) ? known : _variables[key] = variable;
    }

    /// <summary>Counts work towards the limit.</summary>
    public void Spend(long steps)
    {
        if ((_steps += steps) > MostSteps)
        {
            throw new InputException("formula", "takes too long to expand. Write each term once.");
        }
    }

    public void AddGroups(Expression.Chain term)
    {
        if (term.Rest is not [var (bar, grouping)])
        {
            throw new InputException("formula", $"({term}) has more than one bar. Write (x | g), or (x || g).");
        }

        var (effects, offsets) = new TermAlgebra(this, allowsGroups: false).Expand(term.First);
        if (offsets.Count > 0 || effects is { HasIntercept: false, Terms: [] })
        {
            throw new InputException(
                "formula", $"({term}) needs an intercept or predictors before its bar, and no offset.");
        }

        foreach (var variables in Groupings(grouping))
        {
            _groups.Add(new(effects, variables, IsCorrelated: bar == "|"));
            if (_groups.Count > FormulaLimits.GroupTerms)
            {
                throw new InputException(
                    "formula", $"has more than the limit of {FormulaLimits.GroupTerms} group terms.");
            }
        }
    }

    private static Formula Expand(Expression left, Expression right, IDataSource data, HashSet<string> twins)
    {
        var parser = new FormulaParser(left, data.ColumnNames, twins);
        if (parser.Response.IsOffset)
        {
            throw new InputException("formula", "the response cannot be an offset.");
        }

        var (effects, offsets) = new TermAlgebra(parser, allowsGroups: true).Expand(right);
        return new(parser.Response, effects, offsets, parser._groups);
    }

    // As lme4 names them, a/b is a and b:a.
    private IEnumerable<List<Variable>> Groupings(Expression grouping)
    {
        if (grouping is Expression.Parenthesised group)
        {
            return Groupings(group.Content);
        }

        if (grouping is not Expression.Chain chain || chain.Rest.Any(link => link.Operator != "/"))
        {
            return [Crossed(grouping)];
        }

        List<Variable> outer = [];
        return chain.Rest.Select(link => link.Operand).Prepend(chain.First)
            .Select(part => outer = [.. Crossed(part).Union(outer)]);
    }

    private List<Variable> Crossed(Expression grouping) => grouping switch
    {
        Expression.Name or Expression.Call or Expression.Constant { Twin: not null } => [CategoryOf(grouping)],
        Expression.Parenthesised group => Crossed(group.Content),
        Expression.Chain { Rest: [(":", _), ..] } chain =>
            [.. chain.Rest.Select(link => link.Operand).Prepend(chain.First).SelectMany(Crossed).Distinct()],
        _ => throw new InputException(
            "formula",
            $"{grouping} cannot follow a bar. Write (1 | a), (1 | a:b) for each combination, (1 | a/b) for b within a, "
            + "or (1 | a) + (1 | b)."),
    };

    private Variable CategoryOf(Expression grouping)
    {
        var key = $"| {grouping.Key}";
        return _variables.TryGetValue(key, out var known)
            ? known
            : _variables[key] =
                Variable.Written(new Expression.Call("factor", [(null, grouping)]), _twins, $"{grouping}");
    }
}
