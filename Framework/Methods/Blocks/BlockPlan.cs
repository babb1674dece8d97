using Poise.Sampling;

namespace Poise.Methods.Blocks;

/// <summary>Some coordinates that are updated together while the others stay fixed.</summary>
internal abstract record BlockPlan(string Name, int[] Indices);

/// <summary>
/// A block that an <see cref="IConditionalTarget"/> draws; <paramref name="Block"/> is its number there.
/// </summary>
internal sealed record ExactBlockPlan(string Name, int[] Indices, int Block) : BlockPlan(Name, Indices);

/// <summary>A block with a kernel and a warm-up of its own. The length of that is the whole chain's to set.</summary>
internal sealed record TunedBlockPlan(string Name, int[] Indices, KernelPlan Plan) : BlockPlan(Name, Indices)
{
    public Mover Mover => Plan.Sampler.Mover;
}
