namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>
/// Simulates data for the predictive check. Each chain gives its own share, so that shards give what a whole run does.
/// </summary>
internal sealed class Replicator(SamplePlan plan, Observations observations)
{
    private const int Replicates = 50, MostRowsShown = 5000;

    private readonly List<int[]> _terms =
    [
        .. Enumerable.Range(0, observations.Cells.Count)
            .GroupBy(observations.Cells.VariableOf, (_, rows) => Spaced([.. rows], MostRowsShown)),
    ];

    public List<ReplicatedData> Of(ChainJob chain)
    {
        var draws = new Draws(plan.Setting.Space.Variables, [chain.Draws.Values]);
        var seed = plan.Resolved.Seed!.Value + chain.Index;
        var source = new PredictiveDraws(observations, new(draws, int.MaxValue), seed);
        var share = Before(chain.Index + 1) - Before(chain.Index);
        var replicates = _terms.ConvertAll(_ => new List<double[]>());
        var values = new double[observations.Cells.Count];
        foreach (var draw in Spaced([.. Enumerable.Range(0, source.Count)], share))
        {
            source.Replicate(draw, values);
            foreach (var (rows, made) in _terms.Zip(replicates))
            {
                made.Add(Array.ConvertAll(rows, row => values[row]));
            }
        }

        ReplicatedData Term(int[] rows, List<double[]> made) =>
            new(observations.Cells.VariableOf(rows[0]), Array.ConvertAll(rows, row => observations.Values[row]), made);
        return [.. _terms.Zip(replicates, Term)];
    }

    private static int[] Spaced(int[] all, int most) =>
        all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(long)i * all.Length / most])];

    private int Before(int chain) => Replicates * chain / plan.Resolved.Chains;
}
