using Poise.Persistence;

namespace Poise.Sampling;

/// <summary>What has happened to one chain.</summary>
internal sealed class Tally
{
    public long Accepted { get; set; }

    public long GradientEvaluations { get; set; }

    public long Divergences { get; set; }

    /// <summary>Proposals rejected because their density or correction was NaN or +∞.</summary>
    public long Invalid { get; set; }

    /// <summary>The first of them, on the target's scale.</summary>
    public double[] FirstInvalid { get; set; } = [];

    public CountHistogram Rounds { get; private set; } = new();

    public CountHistogram Flips { get; private set; } = new();

    public static Tally Total(IEnumerable<Tally> tallies)
    {
        var total = new Tally();
        foreach (var tally in tallies)
        {
            total.Accepted += tally.Accepted;
            total.GradientEvaluations += tally.GradientEvaluations;
            total.Divergences += tally.Divergences;
            total.Invalid += tally.Invalid;
            total.FirstInvalid = total.FirstInvalid.Length > 0 ? total.FirstInvalid : tally.FirstInvalid;
            total.Rounds.Add(tally.Rounds);
            total.Flips.Add(tally.Flips);
        }

        return total;
    }

    /// <summary>Forgets warm-up, all but its invalid proposals: those point to a fault in the target.</summary>
    public void EndWarmup()
    {
        Accepted = GradientEvaluations = Divergences = 0;
        (Rounds, Flips) = (new(), new());
    }

    public void Sync(Archive archive)
    {
        Accepted = archive.Value(Accepted);
        GradientEvaluations = archive.Value(GradientEvaluations);
        Divergences = archive.Value(Divergences);
        Invalid = archive.Value(Invalid);
        FirstInvalid = archive.Array(FirstInvalid);
        Rounds.Sync(archive);
        Flips.Sync(archive);
    }
}
