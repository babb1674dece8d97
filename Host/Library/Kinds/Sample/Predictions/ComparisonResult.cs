namespace Poise.Hosting;

/// <summary>Fits to the same observations, ranked by how well they predict each from the others.</summary>
public sealed record ComparisonResult : ExperimentResult
{
    internal ComparisonResult()
    {
    }

    /// <summary>The fits, the best first.</summary>
    public IReadOnlyList<RankedFit> Ranking { get; internal init; } = [];

    internal IReadOnlyList<string> Observations { get; init; } = [];
}

/// <summary>One fit in a comparison.</summary>
public sealed record RankedFit
{
    internal RankedFit(string name, LooSummary loo) => (Name, Loo) = (name, loo);

    /// <summary>Its folder, or the name that it was given.</summary>
    public string Name { get; }

    /// <summary>Its own figures.</summary>
    public LooSummary Loo { get; }

    /// <summary>Its <see cref="LooSummary.Elpd"/> less the best fit's: 0 or negative.</summary>
    public double Difference { get; internal init; }

    /// <summary>The standard error of that, from the differences observation by observation.</summary>
    public double DifferenceStandardError { get; internal init; }
}
