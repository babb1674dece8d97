namespace Poise.Plugins.Regression.Variables;

/// <summary>A column that is read. A code's levels are its cells' text, whatever numbers those spell.</summary>
internal sealed record ColumnUse(string Column, bool IsCode);

/// <summary>What terms are made of: a column, or a function of columns. A formula has one object for each.</summary>
internal sealed class Variable
{
    /// <param name="expression">What it computes.</param>
    /// <param name="label">Its name, if that is not the expression's text.</param>
    public Variable(Expression expression, string? label = null)
    {
        (Expression, Label) = (expression, label ?? expression.ToString());
        Uses = [.. UsesOf(expression, isCode: false).Distinct()];
        if (Uses.Count == 0)
        {
            throw new InputException(
                "formula",
                $"{Label} names no column. Write a column's name without quotes, or in `back-quotes`; "
                + "put arithmetic inside I().");
        }
    }

    public Expression Expression { get; }

    /// <summary>As R would print it.</summary>
    public string Label { get; }

    public IReadOnlyList<ColumnUse> Uses { get; }

    public bool IsOffset => Expression is Expression.Call { Function: "offset" };

    private static IEnumerable<ColumnUse> UsesOf(Expression expression, bool isCode) => expression switch
    {
        Expression.Name name => [new(name.Column, isCode)],
        Expression.Parenthesised group => UsesOf(group.Content, isCode),
        Expression.Unary unary => UsesOf(unary.Operand, isCode: false),
        Expression.Chain chain => chain.Rest.Select(link => link.Operand).Prepend(chain.First)
            .SelectMany(operand => UsesOf(operand, isCode: false)),
        Expression.Call call => UsesOf(call, Function.Named(call.Function)),
        _ => [],
    };

    private static IEnumerable<ColumnUse> UsesOf(Expression.Call call, Function function) =>
        call.Arguments.SelectMany(argument => UsesOf(argument.Value, function.ReadsCodes));
}
