using MathNet.Numerics.LinearAlgebra;
using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling.Noise;
using Poise.Tuning;

namespace Poise.Sampling.Blocks;

/// <summary>Makes chains that are updated in blocks, each block on a child stream.</summary>
internal sealed class BlockChains(IReadOnlyList<BlockPlan> plans)
{
    private const int BlockStreams = 5;

    /// <summary>Stands as the proposal of the whole chain, which makes no move of its own.</summary>
    public static Named<IProposal> NoProposal { get; } = new("blocks", new Unused());

    public IReadOnlyList<BlockPlan> Plans => plans;

    /// <summary>A <see cref="ChainMaker"/>.</summary>
    public AdaptiveChain Start(
        Model model, TuningPlan tuning, Preconditioner preconditioner, ReadOnlySpan<double> start, Xoshiro stream)
    {
        var chains = new Chains(model, lanes: 1, Preconditioner.Identity(model.Dimension));
        var (whole, isPlaced, screen) = (new double[model.Dimension], !start.IsEmpty, model.NewScreen?.Invoke());
        start.CopyTo(whole);
        Block Make(BlockPlan plan, int index)
        {
            var own = stream.Child(BlockStreams).Child(index);
            if (plan is not TunedBlockPlan tuned)
            {
                return new ExactBlock((ExactBlockPlan)plan, model, chains.Target, whole, tuning.Steps, own);
            }

            var chain = AdaptiveChain.Start(
                tuned.ModelIn(model, chains.Target, whole, screen),
                Within(tuned, tuning),
                Conditional(preconditioner, tuned),
                isPlaced ? Array.ConvertAll(plan.Indices, i => whole[i]) : [],
                own.Child(0));
            return new TunedBlock(plan.Indices, chain, chains.Target, whole, own.Child(1));
        }

        Block[] blocks = [.. plans.Select(Make)];
        var adaptation = NoiseTuner.Place(new BlockAdaptation(blocks, tuning.Steps), model, chains, start, stream);
        return new(new BlockKernel(chains, blocks, whole), adaptation);
    }

    // An integer that hardly moves would leave a learned covariance singular.
    private static TuningPlan Within(TunedBlockPlan block, TuningPlan whole) => block.Tuning with
    {
        Steps = whole.Steps,
        Covariance = block.Proposal.Plugin is IIntegerProposal
            ? CovarianceTuning.Fixed
            : (CovarianceTuning)Math.Min((int)block.Tuning.Covariance, (int)whole.Covariance),
    };

    // With the others fixed, a block's precision is its part of the whole's: the Gram matrix of the whitened axes.
    private static Preconditioner Conditional(Preconditioner whole, TunedBlockPlan block)
    {
        double[] Whitened(int index)
        {
            double[] axis = new double[whole.Dimension], whitened = new double[whole.Dimension];
            axis[index] = 1;
            whole.Whiten(new double[whole.Dimension], axis, whitened);
            return whitened;
        }

        var count = block.Indices.Length;
        if (block.Proposal.Plugin is IIntegerProposal || whole.IsIdentity)
        {
            return Preconditioner.Identity(count);
        }

        double[] widths =
            [.. block.Indices.Select(Whitened).Select(axis => 1 / Math.Sqrt(VectorMath.Dot(axis, axis)))];
        if (count > TuningPlan.LargestDenseByDefault)
        {
            return Preconditioner.Diagonal(widths);
        }

        var axes = Matrix<double>.Build.DenseOfColumnArrays(block.Indices.Select(Whitened)).NormalizeColumns(2);
        var covariance = axes.TransposeThisAndMultiply(axes).Inverse();
        return Preconditioner.FromCovariance(count, (i, j) => widths[i] * widths[j] * covariance[i, j])
            ?? Preconditioner.Diagonal(widths);
    }

    private sealed class Unused : IRandomWalk;
}
