namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>
/// Simulates data for the predictive check. Each chain gives its own share, so that shards give what a whole run does.
/// </summary>
internal sealed class Replicator(SamplePlan plan, Observations observations)
{
    private const int Replicates = 50, MostRowsShown = 5000, MostValuesForCopies = 200_000;

    // For each term, its cells. One that stands for several rows is there as often.
    private readonly List<int[]> _terms =
    [
        .. Enumerable.Range(0, observations.Cells.Count)
            .GroupBy(observations.Cells.VariableOf, (_, cells) => Expanded([.. cells], observations.Cells))
            .Where(cells => cells.Length > 0),
    ];

    public List<ReplicatedData> Of(ChainJob chain)
    {
        var draws = new Draws(plan.Setting.Space.Variables, [chain.Draws.Values]);
        var seed = plan.Resolved.Seed!.Value + chain.Index;
        var source = new PredictiveDraws(observations, new(draws, int.MaxValue), seed);
        var share = Before(chain.Index + 1) - Before(chain.Index);

        // The copies of a cell lie side by side, and each takes another simulation, as far as that is affordable.
        var copies = _terms.SelectMany(cells => cells).CountBy(cell => cell).Select(each => each.Value).Append(1).Max();
        var rounds = Math.Clamp(MostValuesForCopies / Math.Max(1, observations.Cells.Count), 1, copies);
        var replicates = _terms.ConvertAll(_ => new List<double[]>());
        foreach (var draw in Enumerable.Range(0, Math.Min(share, source.Count)))
        {
            var values = source.Replicates((int)((long)draw * source.Count / Math.Min(share, source.Count)), rounds);
            foreach (var (cells, made) in _terms.Zip(replicates))
            {
                made.Add([.. cells.Select((cell, i) => values[i % rounds][cell])]);
            }
        }

        return [.. _terms.Zip(replicates, Term)];
    }

    // Evenly spaced among the rows that the cells stand for.
    private static int[] Expanded(int[] cells, ResponseIndex index)
    {
        var total = cells.Sum(index.WeightOf);
        var count = total > 0 ? (int)Math.Clamp(Math.Round(total), 1, MostRowsShown) : 0;
        var (chosen, reached) = (new List<int>(), 0.0);
        foreach (var cell in cells)
        {
            reached += index.WeightOf(cell);
            while (chosen.Count < count && (chosen.Count + 0.5) * total < reached * count)
            {
                chosen.Add(cell);
            }
        }

        return [.. chosen];
    }

    private ReplicatedData Term(int[] cells, List<double[]> made) =>
        new(observations.Cells.VariableOf(cells[0]), Array.ConvertAll(cells, cell => observations.Values[cell]), made)
        {
            Kinds = Array.ConvertAll(cells, observations.Cells.KindOf),
            Labels = [.. observations.Cells.ResponseOf(cells[0]).Labels?.OrderBy(label => label.Key).ToArray() ?? []],
        };

    private int Before(int chain) => Replicates * chain / plan.Resolved.Chains;
}
