namespace Poise.Hosting;

/// <summary>The result of <c>kind: diffusion</c>.</summary>
public sealed record DiffusionResult : ExperimentResult
{
    internal DiffusionResult()
    {
    }

    /// <summary>I = E[(f′/f)²] of the target's component.</summary>
    public double Information { get; internal init; }

    /// <summary>A comparison for each acceptance function and dimension, in the config's order.</summary>
    public IReadOnlyList<DiffusionComparison> Comparisons { get; internal init; } = [];
}

/// <summary>A chain in one dimension beside its limiting Langevin diffusion.</summary>
public sealed record DiffusionComparison
{
    internal DiffusionComparison(string acceptance) => Acceptance = acceptance;

    /// <summary>The acceptance function, with the options that the config gave it.</summary>
    public string Acceptance { get; }

    /// <summary>The dimension d.</summary>
    public int Dimension { get; internal init; }

    /// <summary>The scale that the chain used, and the limit's rate and speed at that scale.</summary>
    public ScalingPoint Limit { get; internal init; }

    /// <summary>The measured acceptance rate.</summary>
    public Estimate AcceptanceRate { get; internal init; }

    /// <summary>The measured speed: d times a coordinate's mean squared jump.</summary>
    public Estimate Speed { get; internal init; }

    /// <summary>The first coordinate's autocorrelation, by increasing time.</summary>
    public IReadOnlyList<DiffusionAutocorrelation> Autocorrelations { get; internal init; } = [];
}

/// <summary>The first coordinate's autocorrelation at one time.</summary>
/// <param name="Time">The lag over d.</param>
/// <param name="Measured">The chain's autocorrelation.</param>
/// <param name="Limit">The diffusion's.</param>
public readonly record struct DiffusionAutocorrelation(double Time, Estimate Measured, double Limit);
