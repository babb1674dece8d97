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
        Uses = [.. UsesOf(expression, isCode: false, inSummaries: true).Distinct()];
        RowUses = [.. UsesOf(expression, isCode: false, inSummaries: false).Distinct()];
    }

    public Expression Expression { get; }

    /// <summary>As R would print it.</summary>
    public string Label { get; }

    public IReadOnlyList<ColumnUse> Uses { get; }

    /// <summary>The columns of which a row needs its own value: not one that is only in a mean or the like.</summary>
    public IReadOnlyList<ColumnUse> RowUses { get; }

    /// <summary>The constants' names that it reads as columns.</summary>
    public IEnumerable<string> Twins =>
        Expression.Leaves().OfType<Expression.Name>().Where(name => name.IsTwin).Select(name => name.Text);

    public bool IsOffset => Expression is Expression.Call { Function: "offset" };

    /// <summary>One that was written, and so must read a column.</summary>
    /// <param name="expression">What it computes.</param>
    /// <param name="twins">The constants' names that other variables read as columns.</param>
    /// <param name="label">Its name, if that is not the expression's text.</param>
    public static Variable Written(Expression expression, IReadOnlySet<string> twins, string? label = null)
    {
        var variable = new Variable(new Twins(twins.Contains).Resolve(expression), label);
        return variable.Uses.Count > 0 ? variable : throw new InputException(
            "formula",
            $"{variable.Label} names no column. Write a column's name without quotes, or in `back-quotes`; "
            + "put arithmetic inside I().");
    }

    private static IEnumerable<ColumnUse> UsesOf(Expression expression, bool isCode, bool inSummaries) =>
        expression switch
        {
            Expression.Name name => [new(name.Column, isCode)],
            Expression.Parenthesised group => UsesOf(group.Content, isCode, inSummaries),
            Expression.Unary unary => UsesOf(unary.Operand, isCode: false, inSummaries),
            Expression.Chain chain => chain.Rest.Select(link => link.Operand).Prepend(chain.First)
                .SelectMany(operand => UsesOf(operand, isCode: false, inSummaries)),
            Expression.Call call when Function.Named(call.Function) is var named && (inSummaries || !named.IsSummary) =>
                call.Arguments.SelectMany(argument => UsesOf(argument.Value, named.ReadsCodes, inSummaries)),
            _ => [],
        };
}
