using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary><c>kind: sweep</c>: measures acceptance rules over a grid of scales.</summary>
public sealed record SweepExperiment : ReplicatedExperiment<SweepResult>
{
    /// <summary>The scales. By default eleven around the first rule's optimum on a standard Gaussian.</summary>
    [Option("The scales. By default eleven around the first rule's optimum on a standard Gaussian.", Above = 0)]
    [SettledByPlan]
    public IReadOnlyList<double>? Scales { get; init; }

    /// <summary>The proposal's covariance: the identity, a pilot run's estimate, or a matrix.</summary>
    [Option("The proposal's covariance: identity, pilot or a matrix.")]
    public ProposalCovariance Covariance { get; init; } = ProposalCovariance.Identity;

    /// <summary>The length of the pilot run.</summary>
    [Option("The length of the pilot run.", Minimum = 100, Maximum = Limits.Iterations)]
    public long PilotIterations { get; init; } = 500_000;

    /// <summary>
    /// What to measure convergence times of: <c>first</c>, <c>mean</c>, <c>first-minus-mean</c>, or a variable's name.
    /// </summary>
    [Option("What to measure convergence times of: first, mean, first-minus-mean, or a variable's name.")]
    public IReadOnlyList<string> Functionals { get; init; } = Units.Functional.Names;

    /// <summary>The lag k in the convergence time −k / log ρₖ.</summary>
    [Option("The lag k in the convergence time −k / log ρ(k).", Minimum = 1, Maximum = Limits.Lag)]
    public int Lag { get; init; } = 1;

    /// <summary>The samples of each estimate of a noisy target; by default its fewest.</summary>
    [Option(
        "The samples of each estimate of a noisy target; by default its fewest.",
        Minimum = 1,
        Maximum = Limits.Samples)]
    public int? Samples { get; init; }

    /// <summary>A cheap density. Each rule is then measured without it and behind it.</summary>
    [Option("A cheap target with a density. Each rule is then measured without it and behind it.")]
    [Chooses(typeof(IDensityTarget))]
    public PluginChoice? Surrogate { get; init; }

    /// <summary>Whether to measure the multivariate ESS. By default only when a rule is a Bernoulli factory.</summary>
    [Option("Whether to measure the multivariate ESS. By default only when a rule is a Bernoulli factory.")]
    [SettledByPlan]
    public bool? MultivariateEss { get; init; }
}
