namespace Poise.Plugins.Regression.Designs;

/// <summary>A response that has been checked. Its arrays have an element for each row used.</summary>
/// <param name="Values">The numbers; for binomial counts, the shares of successes.</param>
internal sealed record Outcome(double[] Values)
{
    /// <summary>For binomial counts.</summary>
    public double[]? Trials { get; init; }

    /// <summary>Whether the trials came from the formula's weights.</summary>
    public bool AreWeightsTrials { get; init; }

    /// <summary>What 0 and 1 stand for, if the response has two labels.</summary>
    public (string Failure, string Success)? Labels { get; init; }

    /// <summary>What each row's log likelihood is multiplied by, if not 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>What was assumed in reading it.</summary>
    public string? Note { get; init; }
}
