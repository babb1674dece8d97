using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary>Parameters that are updated together while the others stay fixed.</summary>
public sealed record ParameterBlock
{
    /// <summary>Their names. <c>beta</c> stands for <c>beta[1]</c>, <c>beta[2]</c>, …</summary>
    [Option("Their names; beta stands for beta[1], beta[2] and so on.", Required = true)]
    public required IReadOnlyList<string> Parameters { get; init; }

    /// <summary>By default the experiment's, or <c>integer-walk</c> for integers.</summary>
    [Option("How the block's moves are made: by default the experiment's proposal, or integer-walk for integers.")]
    [Chooses(typeof(IMover))]
    public PluginChoice? Proposal { get; init; }

    /// <summary>By default the experiment's.</summary>
    [Option("The block's acceptance rule; by default the experiment's.")]
    [Chooses(typeof(IAcceptanceRule))]
    public PluginChoice? Acceptance { get; init; }

    /// <summary>A fixed scale. By default warm-up tunes it.</summary>
    [Option("A fixed scale. By default warm-up tunes it.", Above = 0)]
    public double? Scale { get; init; }

    /// <summary>The acceptance rate to tune to, in place of the rule's own in the block's dimension.</summary>
    [Option(
        "The acceptance rate to tune to, in place of the rule's own in the block's dimension.", Above = 0, Below = 1)]
    public double? TargetRate { get; init; }

    /// <summary>
    /// Whether the target draws the block exactly. By default it does if it can and no other key is set.
    /// </summary>
    [Option("Whether the target draws the block exactly. By default it does if it can and no other key is set.")]
    public bool? Exact { get; init; }

    internal bool HasOwnSampler =>
        Proposal is not null || Acceptance is not null || Scale is not null || TargetRate is not null;
}
