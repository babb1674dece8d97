namespace Poise.Plugins.Regression.Variables;

/// <summary>Decides between a constant and its twin, the column that has its name in another letter case.</summary>
/// <param name="isColumn">Whether a name is the column wherever one may stand.</param>
internal sealed class Twins(Func<string, bool> isColumn)
{
    // The parameters that take no column.
    private static readonly string[] Settings = ["raw", "na.rm", "center", "scale", "levels", "ref"];

    private static readonly Twins Always = new(_ => true);

    /// <summary>Notes what each name that could be either was taken for.</summary>
    public static void Tell(IEnumerable<Variable> variables, Remarks remarks)
    {
        var choices =
            from variable in variables
            from leaf in variable.Expression.Leaves()
            let choice = leaf switch
            {
                Expression.Name { IsTwin: true } name => $"{name.Text} is the column {name.Column}, not R's constant",
                Expression.Constant { Twin: { } twin } => $"{leaf} is R's constant, not the column {twin}",
                _ => null,
            }
            where choice is not null
            group variable.Label by choice;
        foreach (var labels in choices)
        {
            remarks.Note($"In {Phrases.List(labels.Distinct())}, {labels.Key}.");
        }
    }

    /// <summary>With columns for the constants that make no sense, and for all if there would be no column.</summary>
    public Expression Resolve(Expression expression) => OrAlways(expression, Resolve(expression, fitsTruth: false));

    private static Expression OrAlways(Expression written, Expression resolved) =>
        resolved.Leaves().Any(leaf => leaf is Expression.Name) ? resolved : Always.Resolve(written, fitsTruth: false);

    private static Expression AsSetting(Expression expression) => expression switch
    {
        Expression.Constant constant => constant with { Twin = null },
        Expression.Call { Function: "c" } list =>
            list with { Arguments = [.. list.Arguments.Select(item => (item.Name, AsSetting(item.Value)))] },
        _ => expression,
    };

    private static bool SpellsTruth(Expression expression) =>
        expression is Expression.Constant { IsTruth: true } or Expression.Name { Text: "T" or "F" };

    private Expression Resolve(Expression expression, bool fitsTruth) => expression switch
    {
        Expression.Constant { Twin: { } twin } constant when isColumn(constant.Text) || (constant.IsTruth && !fitsTruth)
            => new Expression.Name(constant.Text, twin) { IsTwin = true },
        Expression.Parenthesised group => new Expression.Parenthesised(Resolve(group.Content, fitsTruth)),
        Expression.Unary unary => unary with { Operand = Resolve(unary.Operand, fitsTruth: false) },
        Expression.Chain chain => ResolveChain(chain),
        Expression.Call call => ResolveCall(call),
        _ => expression,
    };

    private Expression ResolveChain(Expression.Chain chain)
    {
        var isEquality = chain.Rest is [("==" or "!=", _)];
        var rest = chain.Rest.Select(
            link => (link.Operator,
                link.Operator == "%in%" ? AsSetting(link.Operand) : Resolve(link.Operand, isEquality)));
        var resolved = new Expression.Chain(Resolve(chain.First, isEquality), [.. rest]);

        // Nobody compares two constants.
        var isComparison = isEquality || chain.Rest is [("<" or ">" or "<=" or ">=", _)];
        return isComparison && this != Always ? OrAlways(chain, resolved) : resolved;
    }

    private Expression.Call ResolveCall(Expression.Call call)
    {
        var free = new Queue<string>(
            Function.Named(call.Function).Parameters.Split(' ').Except(call.Arguments.Select(item => item.Name ?? "")));
        var parameters = call.Arguments
            .Select(item => item.Name ?? (free.TryPeek(out var next) && next != Arguments.Any ? free.Dequeue() : ""))
            .ToList();
        var givesTruths = call.Arguments.Where((_, i) => parameters[i] is "yes" or "no")
            .All(item => SpellsTruth(item.Value));
        Expression Argument(Expression value, string parameter) =>
            Settings.Contains(parameter) && value is Expression.Constant or Expression.Call { Function: "c" }
                ? AsSetting(value)
                : Resolve(value, givesTruths && parameter is "yes" or "no");
        return call with
        {
            Arguments = [.. call.Arguments.Select((item, i) => (item.Name, Argument(item.Value, parameters[i])))],
        };
    }
}
