using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>
/// Where among the draws the divergent trajectories ended, and which parameters set those draws apart.
/// </summary>
internal sealed class Divergences
{
    // A parameter is named when its ranks among the divergent draws are this many standard errors off the middle.
    private const double LeastEvidence = 3;
    private const int MostRanked = 200, MostSuspects = 3, MostCompared = 2000;

    private Divergences(List<Place> at, List<Suspect> ranking) => (At, Ranking) = (at, ranking);

    /// <summary>The held draws that lie nearest to them.</summary>
    public IReadOnlyList<Place> At { get; }

    /// <summary>The parameters, the most telling first.</summary>
    public IReadOnlyList<Suspect> Ranking { get; }

    public IEnumerable<Suspect> Suspects =>
        Ranking.Where(suspect => Math.Abs(suspect.Evidence) > LeastEvidence).Take(MostSuspects);

    public static Divergences Of(SampleOutline outline, IReadOnlyList<ChainRecord> records, Draws draws)
    {
        int Nearest(long step) =>
            (int)Math.Min((step - outline.Warmup) / outline.Thin / draws.Stride, draws.Length - 1);
        List<Place> at =
        [
            .. records.SelectMany((record, chain) => record.Tally.DivergentSteps.Select(step =>
                new Place(chain, Nearest(step)))),
        ];
        var ranked = at.Where((_, i) => i % (1 + (at.Count / MostRanked)) == 0).ToList();
        var suspects = Enumerable.Range(0, at.Count == 0 ? 0 : outline.Parameters)
            .Select(variable => Weigh(draws, variable, ranked));
        return new(at, [.. suspects.OrderByDescending(suspect => Math.Abs(suspect.Evidence))]);
    }

    // A rank is uniform on (0, 1), with variance 1/12, if divergences have nothing to do with the variable.
    private static Suspect Weigh(Draws draws, int variable, List<Place> at)
    {
        var sorted = draws.Evenly(variable, MostCompared);
        Array.Sort(sorted);
        double[] values = [.. at.Select(place => draws[place.Chain, place.Draw][variable]).Order()];
        var rank = values.Select(value => Array.BinarySearch(sorted, value))
            .Average(index => index < 0 ? ~index : index + 0.5) / sorted.Length;
        var evidence = sorted[0] < sorted[^1] ? (rank - 0.5) * Math.Sqrt(12.0 * values.Length) : 0;
        return new(variable, evidence, values[values.Length / 2]);
    }

    internal sealed record Place(int Chain, int Draw);

    /// <param name="Variable">Its index.</param>
    /// <param name="Evidence">In standard errors; negative when divergences lie at its low values.</param>
    /// <param name="Median">Its median over the divergent draws.</param>
    internal sealed record Suspect(int Variable, double Evidence, double Median);
}
