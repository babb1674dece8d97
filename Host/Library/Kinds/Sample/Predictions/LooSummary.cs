namespace Poise.Hosting;

/// <summary>
/// How well a model predicts each observation from the others, by Pareto-smoothed importance sampling.
/// </summary>
public sealed record LooSummary
{
    internal LooSummary()
    {
    }

    /// <summary>The expected log predictive density, summed over the observations. Higher is better.</summary>
    public double Elpd { get; internal init; }

    /// <summary>Its standard error, from the spread between observations.</summary>
    public double StandardError { get; internal init; }

    /// <summary>The effective number of parameters, <c>p_loo</c>.</summary>
    public double EffectiveParameters { get; internal init; }

    /// <summary>Each observation's part of <see cref="Elpd"/>.</summary>
    public IReadOnlyList<double> PointwiseElpd { get; internal init; } = [];

    /// <summary>Each observation's Pareto k; +∞ where no tail could be fitted.</summary>
    public IReadOnlyList<double> ParetoK { get; internal init; } = [];

    /// <summary>The observations whose k is too high for their part to be trusted, counted from 0.</summary>
    public IReadOnlyList<int> Unreliable { get; internal init; } = [];

    internal double HighestReliableK { get; init; }

    /// <summary>How many rows each observation stands for.</summary>
    internal IReadOnlyList<double> Rows { get; init; } = [];

    internal long UnreliableRows => (long)Math.Round(Unreliable.Sum(i => Rows[i]));
}
