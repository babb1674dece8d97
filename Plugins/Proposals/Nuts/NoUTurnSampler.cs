namespace Poise.Plugins.Proposals.Nuts;

[Kernel("nuts", Description = "The No-U-Turn sampler: a trajectory that doubles until it turns back.")]
internal sealed class NoUTurnSampler : IKernel
{
    // Until a chain has arrived, its trees are cut at this depth: the gradients of short ones teach as much.
    private const int EarlyDepth = 5;

    [Option("The most times that a trajectory doubles.", Minimum = 1, Maximum = 20)]
    public int MaxDepth { get; init; } = 10;

    public bool NeedsGradient => true;

    public Tunes Tunes => Tunes.Trajectories;

    public ScalingLaw Scaling => ScalingLaw.Hamiltonian;

    /// <summary>Named as Stan names them.</summary>
    public IReadOnlyList<string> StatisticNames =>
        ["accept_stat", "stepsize", "treedepth", "n_leapfrog", "divergent", "energy"];

    public Action Start(ChainContext chain)
    {
        var trajectory = new Trajectory(chain, MaxDepth);
        return () => Step(chain, trajectory);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(ChainContext chain, Trajectory trajectory)
    {
        trajectory.Build(DeepestTree(chain));
        var (sample, dimension) = (trajectory.Sample, chain.Point.Length);
        if (trajectory.HasMoved)
        {
            chain.MoveTo(sample.Position.AsSpan(0, dimension), sample.LogDensity, sample.Gradient.AsSpan(0, dimension));
        }

        var wasCutShort = trajectory.IsSaturated && trajectory.Depth == MaxDepth;
        chain.ReportTrajectory(trajectory.Acceptance, sample.Energy, trajectory.LargestError, wasCutShort);
        var divergent = trajectory.HasDiverged ? 1 : 0;
        ReadOnlySpan<double> statistics =
            [trajectory.Acceptance, chain.StepSize, trajectory.Depth, trajectory.Gradients, divergent, sample.Energy];
        statistics.CopyTo(chain.Statistics);
    }

    // It does not depend on where the chain is, so each tree stays reversible.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DeepestTree(ChainContext chain)
    {
        var (depth, most) = (1, chain.Stage == ChainStage.Arriving ? Math.Min(MaxDepth, EarlyDepth) : MaxDepth);
        var (stepSize, sufficient) = (chain.StepSize, chain.PathLength);
        while (depth < most && ((1L << depth) - 1) * stepSize < sufficient)
        {
            depth++;
        }

        return depth;
    }
}
