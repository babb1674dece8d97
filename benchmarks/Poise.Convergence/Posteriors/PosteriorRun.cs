namespace Poise.Convergence.Posteriors;

/// <summary>One seed of a posterior, with its largest errors if it has references.</summary>
internal sealed record PosteriorRun(
    string Name, int Seed, Outcome Outcome, Discrepancy? Mean, Discrepancy? StandardDeviation)
{
    public static async Task<PosteriorRun> OfAsync(Posterior posterior, int seed, IEnumerable<Reference> references)
    {
        var (outcome, result) = await Fit.OfAsync(posterior.Config, [.. posterior.Overrides, $"seed={seed}"]);
        return result is null ? new(posterior.Name, seed, outcome, null, null) : new(
            posterior.Name,
            seed,
            outcome,
            Discrepancy.Largest(references.Select(reference => reference.ErrorOfMean(result))),
            Discrepancy.Largest(references.Select(reference => reference.ErrorOfStandardDeviation(result))));
    }

    public override string ToString() =>
        $"{Name}, seed {Seed}: {Outcome}" + (Mean is null ? "" : $"; errors: mean {Mean}, sd {StandardDeviation}");
}
