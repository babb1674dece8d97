using System.Text.Json.Serialization;
using Poise.Methods;
using Poise.Methods.Blocks;
using Poise.Methods.Tempering;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What a sample stores of its <see cref="ChainPlan"/>. One of the three members is set.</summary>
internal sealed record PlanOutline(
    KernelOutline? Kernel, IReadOnlyList<BlockOutline>? Blocks, TemperedOutline? Tempered)
{
    /// <summary>The plan of the target's own chain.</summary>
    [JsonIgnore]
    public PlanOutline Cold => Tempered?.Rung ?? this;

    public static PlanOutline Of(ChainPlan plan) => plan switch
    {
        KernelPlan kernel => new(KernelOutline.Of(kernel), null, null),
        TemperedPlan tempered => new(null, null, new(Of(tempered.Rung), tempered.HasPrior)),
        _ => new(null, [.. ((BlocksPlan)plan).Blocks.Select(BlockOutline.Of)], null),
    };
}

/// <param name="Rung">What each temperature runs.</param>
/// <param name="HasEvidence">Whether the target's integral is its evidence.</param>
internal sealed record TemperedOutline(PlanOutline Rung, bool HasEvidence);

/// <summary>A block that the target draws has no kernel.</summary>
internal sealed record BlockOutline(string Parameters, KernelOutline? Kernel)
{
    public static BlockOutline Of(BlockPlan plan) =>
        new(plan.Name, plan is TunedBlockPlan tuned ? KernelOutline.Of(tuned.Plan) : null);
}
