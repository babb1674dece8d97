namespace Poise.Plugins.Regression.Variables;

/// <summary>A function that a formula may call, with R's names for it and its parameters.</summary>
/// <param name="Parameters">In order, with spaces between.</param>
/// <param name="Apply">Computes it.</param>
/// <param name="ReadsCodes">Whether a column given to it is read as its cells' text.</param>
internal sealed record Function(string Parameters, Func<Arguments, Series> Apply, bool ReadsCodes = false)
{
    private static readonly Dictionary<string, Function> All = new()
    {
        ["I"] = new("x", arguments => arguments.Series("x")),
        ["log"] = new("x base", NumericFunctions.Log),
        ["log2"] = new("x", arguments => NumericFunctions.Positive(arguments).Map(Math.Log2)),
        ["log10"] = new("x", arguments => NumericFunctions.Positive(arguments).Map(Math.Log10)),
        ["log1p"] = new("x", NumericFunctions.LogOfOnePlus),
        ["sqrt"] = new("x", NumericFunctions.Sqrt),
        ["exp"] = RowByRow(Math.Exp),
        ["abs"] = RowByRow(Math.Abs),
        ["sin"] = RowByRow(Math.Sin),
        ["cos"] = RowByRow(Math.Cos),
        ["floor"] = RowByRow(Math.Floor),
        ["ceiling"] = RowByRow(Math.Ceiling),
        ["round"] = RowByRow(Math.Round),
        ["pmin"] = new("x y", arguments => Series.Zip(arguments.Numbers("x"), arguments.Numbers("y"), Math.Min)),
        ["pmax"] = new("x y", arguments => Series.Zip(arguments.Numbers("x"), arguments.Numbers("y"), Math.Max)),
        ["ifelse"] = new("test yes no", NumericFunctions.IfElse),
        ["mean"] = OfAllRows("x trim", Summaries.Mean),
        ["sd"] = OfAllRows("x", arguments => Summaries.Of(arguments).Deviation),
        ["median"] = OfAllRows("x", arguments => Summaries.Of(arguments).Median),
        ["min"] = OfAllRows(Arguments.Any, arguments => Summaries.Pooled(arguments).Min()),
        ["max"] = OfAllRows(Arguments.Any, arguments => Summaries.Pooled(arguments).Max()),
        ["scale"] = new("x center scale", NumericFunctions.Scale),
        ["factor"] = new("x levels", CategoryFunctions.Factor, ReadsCodes: true),
        ["as.factor"] = new("x", CategoryFunctions.Factor, ReadsCodes: true),
        ["relevel"] = new("x ref", CategoryFunctions.Relevel, ReadsCodes: true),
        ["as.numeric"] = new("x", CategoryFunctions.AsNumeric),
        ["as.Date"] = new("x format", Dates.Days, ReadsCodes: true),
        ["poly"] = OnlyAs("x degree raw", "a term, or part of an interaction"),
        ["offset"] = OnlyAs("x", "a term"),
        ["cbind"] = OnlyAs("successes failures", "the response"),
        ["c"] = OnlyAs("x", "the levels of factor(), or after %in%"),
    };

    /// <summary>Whether it gives one number for all rows.</summary>
    public bool IsSummary { get; private init; }

    public static Function Named(string name) => All.GetValueOrDefault(name) ?? throw new InputException(
        "formula",
        $"{name}() is not supported. Compute such a column in the data file. "
        + $"The functions are {string.Join(", ", All.Keys)}.");

    private static Function RowByRow(Func<double, double> function) =>
        new("x", arguments => arguments.Numbers("x").Map(function));

    private static Function OfAllRows(string parameters, Func<Arguments, double> summary) =>
        new($"{parameters} na.rm", arguments => Summaries.Learn(arguments, summary)) { IsSummary = true };

    private static Function OnlyAs(string parameters, string place) =>
        new(parameters, arguments => throw arguments.Error($"{arguments.Call.Function}() can only be {place}."));
}
