using Poise.Convergence.Kinds;
using Poise.Convergence.Simulation;

namespace Poise.Convergence.Generated;

/// <summary>A kind and a seed, which decide the data, the priors and the sampler's random numbers.</summary>
internal sealed record GeneratedRun(Kind Kind, int Seed, Study Study, Outcome Outcome, Coverage? Coverage)
{
    public string Command => $"generated --runs 1 --first-seed {Seed} {Kind.Name}";

    /// <param name="kind">The kind of model.</param>
    /// <param name="seed">For both the simulation and the sampler.</param>
    /// <param name="iterations">Of warm-up and of sampling, or null for the defaults.</param>
    /// <param name="inFull">Whether to print the messages and the summary.</param>
    public static async Task<GeneratedRun> OfAsync(Kind kind, int seed, int? iterations, bool inFull)
    {
        var study = new Study(seed);
        var experiment = new SampleExperiment { Target = PluginChoice.Of(kind.Simulate(study)), Seed = seed };
        var (outcome, result) = await Fit.OfAsync(
            iterations is { } count ? experiment with { Warmup = count, Iterations = count } : experiment);
        if (inFull && result is not null)
        {
            FullReport.Print(result, study.Priors.Truths);
        }

        return new(kind, seed, study, outcome, result is null ? null : Coverage.Of(result.Draws, study.Priors.Truths));
    }

    public override string ToString() => $"{Kind.Name}, seed {Seed} ({Study}): {Outcome}";
}
