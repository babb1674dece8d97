namespace Poise.Hosting;

/// <summary>The result of <c>kind: sweep</c>.</summary>
public sealed record SweepResult : ExperimentResult
{
    internal SweepResult()
    {
    }

    /// <summary>The functionals whose convergence times were measured.</summary>
    public IReadOnlyList<string> Functionals { get; internal init; } = [];

    /// <summary>A curve for each acceptance rule and dimension, in the config's order.</summary>
    public IReadOnlyList<SweepCurve> Curves { get; internal init; } = [];
}

/// <summary>One acceptance rule in one dimension, over all scales.</summary>
public sealed record SweepCurve
{
    internal SweepCurve(string acceptance) => Acceptance = acceptance;

    /// <summary>The acceptance rule, with the options that the config gave it.</summary>
    public string Acceptance { get; }

    /// <summary>The target's dimension.</summary>
    public int Dimension { get; internal init; }

    /// <summary>The measures at each scale, in the config's order.</summary>
    public IReadOnlyList<SweepPoint> Points { get; internal init; } = [];

    /// <summary>
    /// The scale with the largest expected squared jump (per gradient, for a gradient proposal); null with fewer than
    /// three scales.
    /// </summary>
    public SweepOptimum? Optimum { get; internal init; }

    /// <summary>
    /// The analyzer's optimum on a standard Gaussian; null for a rule that the scaling theorem does not cover.
    /// </summary>
    public ScalingPoint? Theory { get; internal init; }
}

/// <summary>The measures of one acceptance rule at one scale.</summary>
public sealed record SweepPoint
{
    internal SweepPoint()
    {
    }

    /// <summary>The scale.</summary>
    public double Scale { get; internal init; }

    /// <summary>The fraction of moves accepted.</summary>
    public Estimate AcceptanceRate { get; internal init; }

    /// <summary>The expected squared jump, measured in units of the proposal's covariance.</summary>
    public Estimate Esjd { get; internal init; }

    /// <summary>The expected squared jump per gradient evaluated; null unless the proposal uses gradients.</summary>
    public Estimate? EsjdPerGradient { get; internal init; }

    /// <summary>−k / log ρₖ for each of <see cref="SweepResult.Functionals"/>.</summary>
    public IReadOnlyList<Estimate> ConvergenceTimes { get; internal init; } = [];

    /// <summary>The multivariate ESS of one replication; null unless asked for.</summary>
    public Estimate? MultivariateEss { get; internal init; }

    /// <summary>What the steps cost; null unless the rule is a Bernoulli factory.</summary>
    public FactoryCost? Cost { get; internal init; }
}

/// <summary>The measured optimum of a curve. Intervals are 95%, by the jackknife over replications.</summary>
public sealed record SweepOptimum
{
    internal SweepOptimum()
    {
    }

    /// <summary>The best scale.</summary>
    public Interval Scale { get; internal init; }

    /// <summary>The acceptance rate there.</summary>
    public Interval AcceptanceRate { get; internal init; }

    /// <summary>True when the best scale is an end of the grid, so that the optimum may lie beyond it.</summary>
    public bool AtEdge { get; internal init; }
}
