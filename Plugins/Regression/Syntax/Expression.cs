namespace Poise.Plugins.Regression.Syntax;

/// <summary>A piece of a formula as it was written. Its text is what R would print.</summary>
internal abstract record Expression
{
    /// <summary>
    /// The text with each column spelled as the data spell it, by which two mentions are one variable.
    /// </summary>
    public string Key => RText.Of(this, name => name.Column);

    public sealed override string ToString() => RText.Of(this, name => name.Text);

    /// <summary>The same, with each constant that has a twin taken for that column.</summary>
    public Expression WithTwins() => this switch
    {
        Constant { Twin: { } column } constant => new Name(constant.Text, column),
        Parenthesised group => new Parenthesised(group.Content.WithTwins()),
        Unary unary => unary with { Operand = unary.Operand.WithTwins() },
        Chain chain => new Chain(
            chain.First.WithTwins(), [.. chain.Rest.Select(link => (link.Operator, link.Operand.WithTwins()))]),
        Call call => call with { Arguments = [.. call.Arguments.Select(item => (item.Name, item.Value.WithTwins()))] },
        _ => this,
    };

    /// <param name="Text">As it was typed, without back-quotes.</param>
    /// <param name="Column">As the data spell it.</param>
    public sealed record Name(string Text, string Column) : Expression;

    /// <summary>Every other column.</summary>
    public sealed record Dot : Expression;

    /// <summary>A number, one of R's named numbers, or a truth value as 1 or 0.</summary>
    public sealed record Constant(string Text, double Value, bool IsTruth = false) : Expression
    {
        /// <summary>The column that has its name in another letter case.</summary>
        public string? Twin { get; init; }
    }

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
