namespace Poise.Plugins.Regression.Syntax;

/// <summary>A piece of a formula as it was written. Its text is what R would print.</summary>
internal abstract record Expression
{
    /// <summary>
    /// The text with each column spelled as the data spell it, by which two mentions are one variable.
    /// </summary>
    public string Key => RText.Of(this, name => name.Column);

    public sealed override string ToString() => RText.Of(this, name => name.Text);

    /// <summary>The names, constants and quotations in it.</summary>
    public IEnumerable<Expression> Leaves() => this switch
    {
        Parenthesised group => group.Content.Leaves(),
        Unary unary => unary.Operand.Leaves(),
        Chain chain => chain.First.Leaves().Concat(chain.Rest.SelectMany(link => link.Operand.Leaves())),
        Call call => call.Arguments.SelectMany(item => item.Value.Leaves()),
        _ => [this],
    };

    /// <param name="Text">As it was typed, without back-quotes.</param>
    /// <param name="Column">As the data spell it.</param>
    public sealed record Name(string Text, string Column) : Expression
    {
        /// <summary>Whether its text is also that of a constant.</summary>
        public bool IsTwin { get; init; }
    }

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
