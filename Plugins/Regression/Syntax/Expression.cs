namespace Poise.Plugins.Regression.Syntax;

/// <summary>A piece of a formula as it was written. Its text is what R would print.</summary>
internal abstract record Expression
{
    /// <summary>
    /// The text with each column spelled as the data spell it, by which two mentions are one variable.
    /// </summary>
    public string Key => RText.Of(this, name => name.Column);

    public sealed override string ToString() => RText.Of(this, name => name.Text);

    /// <param name="Text">As it was typed, without back-quotes.</param>
    /// <param name="Column">As the data spell it.</param>
    public sealed record Name(string Text, string Column) : Expression;

    /// <summary>Every other column.</summary>
    public sealed record Dot : Expression;

    /// <summary>A number, <c>pi</c>, or a truth value as 1 or 0.</summary>
    public sealed record Constant(string Text, double Value, bool IsTruth = false) : Expression;

    public sealed record Quotation(string Text) : Expression;

    public sealed record Parenthesised(Expression Content) : Expression;

    public sealed record Unary(string Operator, Expression Operand) : Expression;

    /// <summary>
    /// Operators of one precedence, from left to right. A list keeps a long sum from being a deep tree.
    /// </summary>
    public sealed record Chain(Expression First, IReadOnlyList<(string Operator, Expression Operand)> Rest)
        : Expression;

    public sealed record Call(string Function, IReadOnlyList<(string? Name, Expression Value)> Arguments) : Expression;
}
