namespace Poise.Plugins.Regression.Checks;

/// <summary>A numeric predictor whose values lie to one side of 0, and how to write it centred.</summary>
internal sealed record Centring(Variable Variable, double Mean, double Deviation)
{
    /// <summary>What is to be centred: of a polynomial, its argument.</summary>
    public string Label => Variable.Expression is Expression.Call { Function: "poly" } poly
        ? $"{poly.Arguments.Where(item => item.Name is null or "x").MinBy(item => item.Name is null).Value}"
        : Variable.Label;

    /// <summary>From 0 to its mean, in standard deviations.</summary>
    public double Distance => Math.Abs(Mean) / Deviation;

    /// <summary>With a centre that is as round as the spread allows.</summary>
    public string Advice
    {
        get
        {
            var unit = Math.Pow(10, Math.Floor(Math.Log10(Deviation / 2)));
            var centre = Phrases.Exact(Math.Round(Math.Abs(Mean) / unit) * unit);
            return $"I({Label} {(Mean < 0 ? '+' : '-')} {centre}) for {Label}";
        }
    }

    /// <summary>Those of some variables that are over a standard deviation from 0.</summary>
    public static IEnumerable<Centring> Among(IEnumerable<Variable> variables, Design design) =>
        WithPolynomials(variables.Where(variable => design.Frame.Columns(variable).Count == 1), design);

    /// <summary>The same, with each polynomial judged by its first degree.</summary>
    public static IEnumerable<Centring> WithPolynomials(IEnumerable<Variable> variables, Design design) =>
        from variable in variables.Distinct()
        let series = design.Frame[variable]
        where series.Levels is null
        let values = design.Tally(i => series[design.Rows[i]])
        let centring = new Centring(variable, values.Mean, values.Deviation)
        where centring is { Deviation: > 0, Distance: > 1 }
        select centring;
}
