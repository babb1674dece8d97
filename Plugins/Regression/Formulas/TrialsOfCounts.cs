namespace Poise.Plugins.Regression.Formulas;

/// <summary>The trials of <c>cbind(successes, failures)</c>, written without the parts that cancel.</summary>
internal static class TrialsOfCounts
{
    /// <summary><c>n</c> for <c>cbind(s, n - s)</c>; null for a response of another form.</summary>
    public static Variable? Of(Variable response)
    {
        if (response.Expression is not Expression.Call { Function: "cbind", Arguments: [var first, var second] })
        {
            return null;
        }

        List<(string Operator, Expression Operand)> kept = [];
        foreach (var (isAdded, part) in Summands(first.Value, true).Concat(Summands(second.Value, true)))
        {
            var (sign, key) = (isAdded ? "+" : "-", part.Key);
            var opposite = kept.FindIndex(other => other.Operator != sign && other.Operand.Key == key);
            if (opposite >= 0)
            {
                kept.RemoveAt(opposite);
            }
            else
            {
                kept.Add((sign, part));
            }
        }

        return new(kept switch
        {
            [("+", var only)] => only,
            [("+", var head), .. var rest] => new Expression.Chain(head, rest),
            _ => new Expression.Chain(new Expression.Constant("0", 0), kept),
        });
    }

    private static IEnumerable<(bool IsAdded, Expression Part)> Summands(Expression sum, bool isAdded) => sum switch
    {
        Expression.Parenthesised group => Summands(group.Content, isAdded),
        Expression.Call { Function: "I", Arguments: [var only] } => Summands(only.Value, isAdded),
        Expression.Unary { Operator: "+" or "-" } unary => Summands(unary.Operand, isAdded == (unary.Operator == "+")),
        Expression.Chain { Rest: [("+" or "-", _), ..] } chain => Summands(chain.First, isAdded)
            .Concat(chain.Rest.SelectMany(link => Summands(link.Operand, isAdded == (link.Operator == "+")))),
        _ => [(isAdded, sum)],
    };
}
