namespace Poise.Hosting.Kinds.Sample;

/// <summary>The divergent draws among the others, over the parameters that best set them apart.</summary>
internal static class DivergenceFigures
{
    private const int MostDraws = 800, MostDivergent = 200, MostPairs = 3, Grey = 7, Red = 1;

    public static IEnumerable<Figure> Of(SampleResult result)
    {
        if (result.Divergences is not { Ranking: [var first, ..] } divergences)
        {
            return [];
        }

        // A lone parameter is shown against the draw's number.
        int?[] others =
            [.. divergences.Ranking.Skip(1).Take(MostPairs).Select(other => (int?)other.Variable).DefaultIfEmpty()];
        return others.Select((other, i) => new Figure(
            $"divergences-{i + 1}",
            "Divergences",
            "Where trajectories diverged",
            () => Scatter(result.Draws, divergences, first.Variable, other))
        { IsSmall = true });
    }

    private static Chart Scatter(Draws draws, Divergences divergences, int up, int? across)
    {
        (double, Interval) Place(Divergences.Place at) => (
            across is { } x ? draws[at.Chain, at.Draw][x] : at.Draw + 1,
            new(draws[at.Chain, at.Draw][up], double.NaN, double.NaN));

        var total = draws.Chains * draws.Length;
        var shown = Math.Min(total, MostDraws);
        var all = Enumerable.Range(0, shown).Select(i => (int)((long)i * total / shown))
            .Select(at => new Divergences.Place(at / draws.Length, at % draws.Length));
        return new Chart(
            across is { } variable ? draws.Variables[variable] : "draw", draws.Variables[up], isSmall: true)
            .Points(Grey, all.Select(Place), "draws")
            .Points(Red, Chart.Spread(divergences.At, MostDivergent).Select(Place), "divergent");
    }
}
