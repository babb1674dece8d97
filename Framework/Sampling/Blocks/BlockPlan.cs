using Poise.Tuning;

namespace Poise.Sampling.Blocks;

/// <summary>Some coordinates that are updated together while the others stay fixed.</summary>
internal abstract record BlockPlan(int[] Indices);

/// <summary>
/// A block that an <see cref="IConditionalTarget"/> draws; <paramref name="Block"/> is its number there.
/// </summary>
internal sealed record ExactBlockPlan(int[] Indices, int Block) : BlockPlan(Indices);

/// <summary>A block with a kernel and a warm-up of its own.</summary>
internal sealed record TunedBlockPlan(int[] Indices, Named<IProposal> Proposal, Named<IAcceptanceRule> Rule)
    : BlockPlan(Indices)
{
    /// <summary>Its length and its handling of the covariance are the whole chain's to set.</summary>
    public TuningPlan Tuning { get; init; } = null!;

    /// <summary>The sampler of this block within a chain whose point is <paramref name="whole"/>.</summary>
    public Model ModelIn(Model outer, TargetView view, double[] whole, Screen? screen)
    {
        BlockTarget target = Rule.Plugin is IBernoulliFactory
            ? new BlockCoins(view, (ICoinTarget)outer.Target.Plugin, Indices, whole)
            : new BlockDensity(view, Indices, whole);

        // A surrogate spares nothing in a block that flips no coin, and a gradient proposal has no use for one.
        var isCostly = Proposal.Plugin is not IGradientProposal && outer.UsesCoins == Rule.Plugin is IBernoulliFactory;
        return new(new(outer.Target.Name, target), Proposal, Rule)
        {
            MaxRounds = outer.MaxRounds,
            NewScreen = isCostly && screen is not null ? () => target.Within(screen) : null,
            CountsEvaluations = isCostly && outer.CountsEvaluations,
        };
    }
}
