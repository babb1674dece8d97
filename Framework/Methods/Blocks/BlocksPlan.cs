using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Noise;

namespace Poise.Methods.Blocks;

/// <summary>A chain that is updated in blocks, each on a child stream.</summary>
/// <param name="Setting">The whole target.</param>
/// <param name="Tuning">The length of every block's warm-up, and the most that any learns of its covariance.</param>
/// <param name="Blocks">In the order of their turns.</param>
internal sealed record BlocksPlan(Setting Setting, TuningPlan Tuning, IReadOnlyList<BlockPlan> Blocks)
    : ChainPlan(Setting, Tuning)
{
    private const int BlockStreams = 5;

    public override IReadOnlyList<string> StatisticNames => new BlockColumns(Blocks).Names;

    public override bool NeedsGradient => Blocks.Any(block => block is TunedBlockPlan { Plan.NeedsGradient: true });

    public override ChainPlan LearningOnlyFromGradients() => this with
    {
        Blocks =
        [
            .. Blocks.Select(block =>
                block is TunedBlockPlan tuned ? tuned with { Plan = tuned.Plan.LearningOnlyFromGradients() } : block),
        ],
    };

    public override AdaptiveChain Start(Origin origin, Xoshiro stream)
    {
        var chains = new Chains(Setting, lanes: 1, Preconditioner.Identity(Setting.Dimension));
        var (whole, screen) = (new double[Setting.Dimension], Setting.NewScreen?.Invoke());
        origin.Point.CopyTo(whole, 0);

        // The blocks share one view of the surrogate, which remembers the chain's point.
        var outer = screen is null ? Setting : Setting with { NewScreen = () => screen };
        Block Make(BlockPlan plan, int index)
        {
            var own = stream.Child(BlockStreams).Child(index);
            if (plan is not TunedBlockPlan tuned)
            {
                return new ExactBlock((ExactBlockPlan)plan, Setting, chains.Target, whole, Tuning.Steps, own);
            }

            var (indices, rule) = (plan.Indices, tuned.Plan.Setting.Rule);
            var sampler = BlockTarget.Sampler(outer, chains.Target, whole, indices, tuned.Mover, rule);
            double[] start = origin.Point.Length == 0 ? [] : Array.ConvertAll(indices, i => whole[i]);

            // A kernel that has nothing tuned takes a covariance only from the config.
            var covariance = tuned.Mover.Tunes == Tunes.Nothing && Tuning.Covariance != CovarianceTuning.Fixed
                ? Preconditioner.Identity(indices.Length)
                : tuned.Conditional(origin.Covariance);
            var chain = new KernelPlan(sampler, Within(tuned)).Start(new(start, covariance), own.Child(0));
            return new TunedBlock(tuned, chain, chains.Target, whole, own.Child(1));
        }

        Block[] blocks = [.. Blocks.Select(Make)];
        var warmup = NoiseTuner.Place(new BlockAdaptation(blocks, Tuning.Steps), Setting, chains, origin.Point, stream);
        return new(new BlockKernel(chains, blocks, whole, new(Blocks)), warmup);
    }

    // An integer that hardly moves would leave a learned covariance singular.
    private TuningPlan Within(TunedBlockPlan block) => block.Plan.Tuning with
    {
        Steps = Tuning.Steps,
        IsScouting = Tuning.IsScouting,
        Covariance = block.Mover.MovesReals
            ? (CovarianceTuning)Math.Min((int)block.Plan.Tuning.Covariance, (int)Tuning.Covariance)
            : CovarianceTuning.Fixed,
    };
}
