using Poise.Diagnostics;
using Poise.Persistence;

namespace Poise.Sampling;

/// <summary>What has happened to one chain.</summary>
internal sealed class Tally
{
    private const int MostDivergentSteps = 1000;

    /// <summary>The moves accepted. A kernel's step counts as its mean chance of acceptance.</summary>
    public double Accepted { get; set; }

    public long GradientEvaluations { get; set; }

    public long Divergences { get; private set; }

    /// <summary>The steps, counted from 0 with warm-up, of the first divergences.</summary>
    public List<long> DivergentSteps { get; private set; } = [];

    /// <summary>Trajectories that a limit cut short.</summary>
    public long SaturatedTrees { get; set; }

    public EnergyMoments Energy { get; private set; } = new();

    /// <summary>Proposals rejected because their density or correction was NaN or +∞.</summary>
    public long Invalid { get; set; }

    /// <summary>The first of them, on the target's scale.</summary>
    public double[] FirstInvalid { get; set; } = [];

    /// <summary>Where a kernel first met a finite density near its own whose gradient was not, or empty.</summary>
    public string BrokenGradient { get; set; } = "";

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
            total.SaturatedTrees += tally.SaturatedTrees;
            total.Invalid += tally.Invalid;
            total.FirstInvalid = total.FirstInvalid.Length > 0 ? total.FirstInvalid : tally.FirstInvalid;
            total.Rounds.Add(tally.Rounds);
            total.Flips.Add(tally.Flips);
        }

        return total;
    }

    /// <summary>The tally of a chain whose every step is one step of each of these parts.</summary>
    public static Tally OfParts(IReadOnlyList<Tally> parts)
    {
        var whole = Total(parts);
        whole.Accepted /= parts.Count;
        whole.DivergentSteps = [.. parts.SelectMany(part => part.DivergentSteps).Order().Take(MostDivergentSteps)];
        return whole;
    }

    public void AddDivergence(long step)
    {
        if (Divergences++ < MostDivergentSteps)
        {
            DivergentSteps.Add(step);
        }
    }

    /// <summary>Forgets warm-up, all but its invalid proposals: those point to a fault in the target.</summary>
    public void EndWarmup()
    {
        Accepted = GradientEvaluations = Divergences = SaturatedTrees = 0;
        (Rounds, Flips, Energy) = (new(), new(), new());
        DivergentSteps.Clear();
        BrokenGradient = "";
    }

    public void Sync(Archive archive)
    {
        Accepted = archive.Version == 1 ? archive.Value(0L) : archive.Value(Accepted);
        GradientEvaluations = archive.Value(GradientEvaluations);
        Divergences = archive.Value(Divergences);
        Invalid = archive.Value(Invalid);
        FirstInvalid = archive.Array(FirstInvalid);
        Rounds.Sync(archive);
        Flips.Sync(archive);
        if (archive.Version > 1)
        {
            DivergentSteps = [.. archive.Array(DivergentSteps.ToArray())];
            SaturatedTrees = archive.Value(SaturatedTrees);
            Energy.Sync(archive);
        }

        if (archive.Version > 2)
        {
            BrokenGradient = new(archive.Array(BrokenGradient.ToCharArray()));
        }
    }
}
