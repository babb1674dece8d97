namespace Poise.Plugins.Regression.Variables;

/// <summary>The functions that make one number of all the fitted rows.</summary>
internal static class Summaries
{
    /// <summary>New rows get the fitted number, and need not have the columns that it came from.</summary>
    public static Series Learn(Arguments arguments, Func<Arguments, double> summary)
    {
        _ = arguments.Truth("na.rm", unlessGiven: true) ?? throw arguments.Error("na.rm must be TRUE or FALSE.");
        return new("", new[] { arguments.Learn(() => summary(arguments)) });
    }

    public static Tally Of(Arguments arguments) => arguments.Evaluator.Tally(arguments.Numbers("x"));

    public static double Mean(Arguments arguments) =>
        (arguments.Has("trim") ? arguments.Number("trim") : 0) is >= 0 and <= 0.5 and var trim
            ? Of(arguments).TrimmedMean(trim)
            : throw arguments.Error("trim is the share to leave out at each end, from 0 to 0.5.");

    /// <summary>The values of all the arguments together.</summary>
    public static IEnumerable<double> Pooled(Arguments arguments) =>
        arguments.Rest.SelectMany(series => arguments.Evaluator.Tally(series).Values);
}
