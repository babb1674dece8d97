namespace Poise.Hosting.Kinds.Sample;

/// <summary>Scatter plots of the leading variables, two at a time.</summary>
internal static class PairFigures
{
    private const int MostVariables = 20, MostPairs = 8, DrawsCompared = 2000, DrawsShown = 200;

    public static IEnumerable<Section> Of(Draws draws, VariableLayout layout)
    {
        Sampled Sample(VariableSummary variable) =>
            new(variable.Variable, draws.Evenly(draws.Variables.ToList().IndexOf(variable.Variable), DrawsCompared));

        var variables = layout.Leading.Where(variable => variable.StandardDeviation > 0).Take(MostVariables)
            .Select(Sample).ToList();
        var pairs = variables.SelectMany((_, i) => variables.Skip(i + 1), (x, y) => new Pair(x, y))
            .Where(pair => double.IsFinite(pair.Correlation))
            .OrderByDescending(pair => Math.Abs(pair.Correlation)).ToList();
        if (pairs.Count > 0)
        {
            var which = pairs.Count > MostPairs ? $"The {MostPairs} most correlated pairs" : "Each pair";
            yield return new("Pairs")
            {
                Lead = $"{which} of {variables.Count} variables. In a narrow cloud one can stand in for the other.",
                Figures = [.. pairs.Take(MostPairs).Select(Scatter)],
            };
        }
    }

    private static Figure Scatter(Pair pair, int index)
    {
        var (x, y) = pair;
        Chart Draw() => new Chart(x.Name, y.Name, isSmall: true)
            .Dots(0, Chart.Spread(x.Values, DrawsShown), Chart.Spread(y.Values, DrawsShown));
        var caption = $"Correlation {Wording.Fixed(pair.Correlation, 2)}";
        return new($"pair-{index + 1}", "Pairs", caption, Draw) { IsSmall = true };
    }

    private sealed record Sampled(string Name, double[] Values);

    private sealed record Pair(Sampled X, Sampled Y)
    {
        public double Correlation { get; } = MathNet.Numerics.Statistics.Correlation.Pearson(X.Values, Y.Values);
    }
}
