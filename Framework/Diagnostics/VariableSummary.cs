namespace Poise;

/// <summary>
/// One variable's estimates and diagnostics, as R's <c>posterior</c> defines them. What cannot be estimated is NaN.
/// </summary>
public sealed record VariableSummary
{
    internal VariableSummary(string variable) => Variable = variable;

    /// <summary>The variable's name.</summary>
    public string Variable { get; }

    /// <summary>The mean.</summary>
    public double Mean { get; internal init; }

    /// <summary>The standard deviation.</summary>
    public double StandardDeviation { get; internal init; }

    /// <summary>The 5% quantile.</summary>
    public double Quantile5 { get; internal init; }

    /// <summary>The median.</summary>
    public double Median { get; internal init; }

    /// <summary>The 95% quantile.</summary>
    public double Quantile95 { get; internal init; }

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public double McseMean { get; internal init; }

    /// <summary>Rank-normalised split R-hat: the larger of the bulk and the folded one.</summary>
    public double Rhat { get; internal init; }

    /// <summary>The effective sample size of the rank-normalised draws.</summary>
    public double EssBulk { get; internal init; }

    /// <summary>The smaller of the effective sample sizes for the 5% and 95% quantiles.</summary>
    public double EssTail { get; internal init; }

    /// <summary>The 2.5% and 97.5% quantiles.</summary>
    internal (double Lower, double Upper) Central95 { get; init; } = (double.NaN, double.NaN);

    internal Diagnostics.Role Role { get; init; }

    /// <summary>The chains that never move in it although they should, counted from 0; null if there is none.</summary>
    internal int[]? StuckChains { get; init; }

    /// <summary>The Pareto k of a tail too heavy for the mean to be trusted; null if neither is.</summary>
    internal double? HeavyTail { get; init; }

    internal Diagnostics.StalledTail? StalledTail { get; init; }

    /// <summary>See <see cref="Diagnostics.Agreement.ChanceOf"/>.</summary>
    internal double ChanceOfRhat { get; init; }
}
