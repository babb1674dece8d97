namespace Poise.Hosting;

/// <summary>What a Bernoulli factory's steps cost, after warm-up.</summary>
public sealed record FactoryCost
{
    internal FactoryCost()
    {
    }

    /// <summary>Rounds per step.</summary>
    public CountSummary Rounds { get; internal init; }

    /// <summary>Coin flips per step.</summary>
    public CountSummary Flips { get; internal init; }

    /// <summary>Effective draws per coin flip.</summary>
    public double EssPerFlip { get; internal init; }
}

/// <summary>The distribution of a count over the steps of a run.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Percentile99">Its 99th percentile: exact below 128, and within 2% above.</param>
/// <param name="Maximum">Its largest value.</param>
public readonly record struct CountSummary(double Mean, long Percentile99, long Maximum);
