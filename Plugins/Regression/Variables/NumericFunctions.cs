namespace Poise.Plugins.Regression.Variables;

/// <summary>The functions of numbers that take more than a line.</summary>
internal static class NumericFunctions
{
    public static Series Positive(Arguments arguments) => arguments.Restrict(
        arguments.Numbers("x"),
        value => value > 0,
        $"{arguments.Call.Function}() needs a number above 0: correct the value, or remove the row.");

    public static Series Log(Arguments arguments)
    {
        var unit = arguments.Has("base") ? Math.Log(arguments.Number("base")) : 1;
        return Positive(arguments).Map(value => Math.Log(value) / unit);
    }

    public static Series LogOfOnePlus(Arguments arguments) => arguments
        .Restrict(arguments.Numbers("x"), x => x > -1, "log1p() needs a number above -1: correct the value.")
        .Map(Elementary.Log1p);

    public static Series Sqrt(Arguments arguments) => arguments
        .Restrict(arguments.Numbers("x"), x => x >= 0, "sqrt() needs a number that is 0 or more: correct the value.")
        .Map(Math.Sqrt);

    public static Series IfElse(Arguments arguments)
    {
        var test = arguments.Numbers("test");

        // A branch may be undefined on the rows that do not take it.
        var restrictions = arguments.Evaluator.Restrictions;
        var before = restrictions.Count;
        var (yes, no) = (arguments.Numbers("yes"), arguments.Numbers("no"));
        restrictions.RemoveRange(before, restrictions.Count - before);

        var values = new double[new[] { test, yes, no }.Max(series => series.Values.Length)];
        for (var row = 0; row < values.Length; row++)
        {
            var branch = test[row] == 0 ? no : yes;
            values[row] = double.IsNaN(test[row]) ? double.NaN : branch[row];
        }

        return new(test.Label, values);
    }

    /// <summary>As in R, the mean and the spread are those of all rows that have the value, used or not.</summary>
    public static Series Scale(Arguments arguments)
    {
        var x = arguments.Numbers("x");
        var (centre, spread) = arguments.Learn(() =>
        {
            var values = arguments.Evaluator.Tally(x);
            var mean = Setting(arguments, "center", values.Mean, off: 0);
            return (mean, Setting(arguments, "scale", values.DeviationAbout(mean), off: 1));
        });
        return spread > 0
            ? x.Map(value => (value - centre) / spread)
            : throw arguments.Error($"{x.Label} does not vary, or the scale is not above 0. Leave it out.");
    }

    private static double Setting(Arguments arguments, string parameter, double on, double off) =>
        arguments.Truth(parameter, unlessGiven: true) switch
        {
            true => on,
            false => off,
            null => arguments.Number(parameter),
        };
}
