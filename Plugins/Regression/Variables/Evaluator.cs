namespace Poise.Plugins.Regression.Variables;

/// <summary>Computes expressions on every row of one table.</summary>
/// <param name="column">Gives a column by its name, and whether it is wanted as codes.</param>
/// <param name="naming">How levels are named.</param>
/// <param name="training">For new rows, the evaluator of the data that the model was fitted to.</param>
/// <param name="remarks">Told of what a function assumes.</param>
internal sealed class Evaluator(Func<string, bool, Series> column, Naming naming, Evaluator? training, Remarks remarks)
{
    private readonly Dictionary<Expression, object> _learned = new(ReferenceEqualityComparer.Instance);

    public Naming Naming => naming;

    public Remarks Remarks => remarks;

    /// <summary>How many times each row counts in a <see cref="Tally"/>, if not once.</summary>
    public Series? Repeats { get; set; }

    public bool IsTraining => training is null;

    public List<Restriction> Restrictions { get; } = [];

    /// <summary>A variable's columns: several for <c>poly</c> and <c>cbind</c>.</summary>
    public IReadOnlyList<Series> Columns(Variable variable)
    {
        var columns = variable.Expression switch
        {
            Expression.Call { Function: "offset" } offset => [Bind(offset).Numbers("x")],
            Expression.Call { Function: "poly" } poly => Polynomials.Columns(Bind(poly)),
            Expression.Call { Function: "cbind" } pair =>
                [.. pair.Arguments.Select(argument => Evaluate(argument.Value).AsNumbers("cbind()"))],
            var other => [Evaluate(other)],
        };
        return columns is [var only] ? [only with { Label = variable.Label }] : columns;
    }

    public Series Evaluate(Expression expression, bool asCodes = false) => expression switch
    {
        Expression.Name name => column(name.Column, asCodes),
        Expression.Constant constant =>
            new(constant.Text, new[] { constant.Value }, constant.IsTruth ? Level.Truths : null),
        Expression.Quotation text => new(text.ToString(), new double[1], [new(text.Text, text.Text)]),
        Expression.Parenthesised group => Evaluate(group.Content, asCodes),
        Expression.Unary unary => Operators.Apply(unary.Operator, Evaluate(unary.Operand)) with { Label = $"{unary}" },
        Expression.Chain chain => Evaluate(chain) with { Label = $"{chain}" },
        Expression.Call call => Function.Named(call.Function).Apply(Bind(call)) with { Label = $"{call}" },
        _ => throw new InputException("formula", "a dot stands for terms, and cannot be computed with. Name a column."),
    };

    /// <summary>What a call takes from the training data as a whole, such as a mean. New rows get the same.</summary>
    public T Learn<T>(Expression.Call call, Func<T> fromData)
        where T : notnull => (T)(training is null ? _learned[call] = fromData() : training._learned[call]);

    /// <summary>The finite values of all the rows that count, used or not.</summary>
    public Tally Tally(Series series)
    {
        int[] rows =
        [
            .. Enumerable.Range(0, series.Values.Length)
                .Where(row => double.IsFinite(series[row]) && (Counts(series)?[row] ?? 1) > 0),
        ];
        return rows.Length > 0
            ? new(series.On(rows), Counts(series)?.On(rows))
            : throw new InputException("formula", $"{series.Label} has no finite value. Leave it out.");
    }

    // One value for all rows belongs to none of them.
    private Series? Counts(Series series) => series.Values.Length == Repeats?.Values.Length ? Repeats : null;

    private Series Evaluate(Expression.Chain chain) => chain.Rest.Aggregate(
        Evaluate(chain.First),
        (left, link) => link.Operator == "%in%"
            ? Operators.IsAmong(left, List(link.Operand))
            : Operators.Apply(left, link.Operator, Evaluate(link.Operand)));

    /// <summary>The items of <c>c(…)</c>, or a lone item.</summary>
    public List<Series> List(Expression expression) => expression is Expression.Call { Function: "c" } list
        ? [.. list.Arguments.Select(item => Evaluate(item.Value))]
        : [Evaluate(expression)];

    private Arguments Bind(Expression.Call call) => new(call, Function.Named(call.Function), this);
}
