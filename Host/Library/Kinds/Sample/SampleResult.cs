using Poise.Tuning.Records;

namespace Poise.Hosting;

/// <summary>The result of <c>kind: sample</c>.</summary>
public sealed record SampleResult : DrawsResult
{
    internal SampleResult(Draws draws, Diagnosis summary)
        : base(draws, summary)
    {
    }

    /// <summary>The steps that each chain took after warm-up.</summary>
    public long Iterations { get; internal init; }

    /// <summary>
    /// The fraction of moves accepted after warm-up, over all chains; for NUTS, the mean accept_stat__.
    /// </summary>
    public double AcceptanceRate { get; internal init; }

    /// <summary>The rate that warm-up aimed for; null for a rule that the scaling theorem does not cover.</summary>
    public double? TargetAcceptanceRate { get; internal init; }

    /// <summary>How each chain fared.</summary>
    public IReadOnlyList<ChainResult> Chains { get; internal init; } = [];

    /// <summary>What the steps cost; null unless the rule is a Bernoulli factory.</summary>
    public FactoryCost? Cost { get; internal init; }

    /// <summary>The log of the evidence; null unless a target with a proper prior was tempered.</summary>
    public Estimate? LogEvidence => Methods.Tempering?.LogEvidence;

    internal Kinds.Sample.MethodSummary Methods { get; init; } = null!;

    /// <summary>Its leave-one-out; null unless the target is an <see cref="IExchangeableTarget"/>.</summary>
    public LooSummary? Loo { get; internal init; }

    /// <summary>Null after a merge that had no model at hand.</summary>
    internal Kinds.Sample.Predictions.Fit? Fit { get; init; }

    internal Kinds.Sample.Divergences? Divergences { get; init; }

    internal Kinds.Sample.ModelWords Words { get; init; } = new();

    /// <summary>Empty unless the target can predict.</summary>
    internal IReadOnlyList<Kinds.Sample.ReplicatedData> Replicated { get; init; } = [];
}

/// <summary>How one chain fared.</summary>
public sealed record ChainResult
{
    internal ChainResult()
    {
    }

    /// <summary>The scale it sampled with; NaN if its blocks each have their own.</summary>
    public double Scale { get; internal init; }

    /// <summary>The samples of each estimate; null unless the target is noisy.</summary>
    public int? Samples { get; internal init; }

    /// <summary>The path length it sampled with; null unless the proposal follows trajectories.</summary>
    public double? PathLength { get; internal init; }

    /// <summary>The fraction of moves accepted after warm-up.</summary>
    public double AcceptanceRate { get; internal init; }

    /// <summary>Trajectories that diverged after warm-up.</summary>
    public long Divergences { get; internal init; }

    /// <summary>Proposals rejected because their density was NaN, in warm-up too.</summary>
    public long InvalidProposals { get; internal init; }

    internal Kinds.Sample.TreeCounts? Trees { get; init; }

    /// <summary>The course of its warm-up.</summary>
    internal IReadOnlyList<TuningPoint> Tuning { get; init; } = [];
}
