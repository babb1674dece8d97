namespace Poise.Plugins.Regression.Variables;

/// <summary>A call's arguments, matched to its function's parameters by name and then by position.</summary>
internal sealed class Arguments
{
    /// <summary>As a first parameter, it takes every argument that does not name another.</summary>
    public const string Any = "...";

    private readonly Dictionary<string, Expression> _given = [];
    private readonly List<Expression> _rest = [];
    private readonly Function _function;

    public Arguments(Expression.Call call, Function function, Evaluator evaluator)
    {
        (Call, _function, Evaluator) = (call, function, evaluator);
        var parameters = function.Parameters.Split(' ');
        foreach (var (name, value) in call.Arguments.OrderBy(argument => argument.Name is null))
        {
            if (parameters[0] == Any && (name is null || !parameters.Contains(name)))
            {
                _rest.Add(value);
                continue;
            }

            var parameter = name ?? parameters.FirstOrDefault(free => !_given.ContainsKey(free));
            if (parameter is null || !parameters.Contains(parameter) || !_given.TryAdd(parameter, value))
            {
                throw Error(
                    $"the argument {name ?? value.ToString()} is not supported. "
                    + $"{call.Function}() takes {string.Join(", ", parameters)}.");
            }
        }
    }

    public Expression.Call Call { get; }

    public Evaluator Evaluator { get; }

    /// <summary>The numbers given for <see cref="Any"/>.</summary>
    public IEnumerable<Series> Rest => _rest.Count > 0
        ? _rest.Select(item => Evaluator.Evaluate(item).AsNumbers($"{Call.Function}()"))
        : throw Error("a column is missing.");

    public Expression this[string parameter] =>
        _given.GetValueOrDefault(parameter) ?? throw Error($"the argument {parameter} is missing.");

    public bool Has(string parameter) => _given.ContainsKey(parameter);

    public Series Series(string parameter) => Evaluator.Evaluate(this[parameter], _function.ReadsCodes);

    public Series Numbers(string parameter) => Series(parameter).AsNumbers($"{Call.Function}()");

    /// <summary>An argument that is one number for all rows.</summary>
    public double Number(string parameter) => Numbers(parameter).Values.Span is [var value] && double.IsFinite(value)
        ? value
        : throw Error($"{parameter} must be one number.");

    /// <summary>Null if the argument is there and no truth value.</summary>
    public bool? Truth(string parameter, bool unlessGiven) => _given.GetValueOrDefault(parameter) switch
    {
        null => unlessGiven,
        Expression.Constant { IsTruth: true } truth => truth.Value == 1,

        // No column can be meant here, though the data have one of that name.
        Expression.Name { Text: "T" or "F" or "TRUE" or "FALSE" } name => name.Text[0] == 'T',
        _ => null,
    };

    /// <summary>Returns <paramref name="series"/>, whose values in the rows used will have to be allowed.</summary>
    public Series Restrict(Series series, Func<double, bool> isAllowed, string rule)
    {
        Evaluator.Restrictions.Add(new(series, value => double.IsNaN(value) || isAllowed(value), rule));
        return series;
    }

    /// <inheritdoc cref="Evaluator.Learn"/>
    public T Learn<T>(Func<T> fromData)
        where T : notnull => Evaluator.Learn(Call, fromData);

    public InputException Error(string message) => new("formula", $"in {Call}, {message}");
}
