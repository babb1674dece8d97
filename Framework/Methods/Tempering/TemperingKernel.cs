using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Methods.Tempering;

/// <summary>
/// Parallel tempering: a step of every rung, and then swaps. One ladder leads to a wide reference, and explores. A
/// second leads to Gaussians at the known modes, and weighs those whatever their widths, which heat alone does badly
/// (Surjanovic, Syed, Bouchard-Côté and Campbell 2022).
/// </summary>
internal sealed class TemperingKernel(TemperedPlan plan, Xoshiro stream)
    : Kernel(new Chains(plan.Setting, lanes: 1, Preconditioner.Identity(plan.Setting.Dimension)))
{
    private readonly Xoshiro _swaps = stream.Child(0), _rungs = stream.Child(1);
    private readonly RandomSource _random = new(0);
    private Terrain _terrain = Terrain.Blank(plan.Setting.Dimension);

    public Rung Cold { get; private set; } = null!;

    public Ladder[] Ladders { get; private set; } = [];

    public override ReadOnlySpan<double> Statistics => Cold.Chain.Kernel.Statistics;

    public override double LogRatio => Cold.Chain.Kernel.LogRatio;

    public override Tally Tally => Cold.Chain.Kernel.Tally;

    // A walk would learn the distance between the modes as its covariance, and then hardly move within one.
    private ChainPlan RungPlan => _terrain.HasSeveralModes ? plan.Rung.LearningOnlyFromGradients() : plan.Rung;

    /// <summary>Makes the rungs, all at one start unless that is empty.</summary>
    public void Build(Terrain terrain, double[] start)
    {
        _terrain = terrain;
        Cold = Placed(new(RungPlan.Start(new(start, terrain.Local), _rungs.Child(0)), target: null), start);
        var hottest = terrain.HottestBeta();
        var wide = plan.Prior ?? (Reference)new GaussianMixture([terrain.Wide]);
        Ladders = [Build(0, wide, plan.Rungs, k => Math.Pow(hottest, k / (plan.Rungs - 1.0)), start)];
        if (terrain.Modes.Length > 0)
        {
            var rungs = plan.RungsToModes;
            Ladders =
                [Ladders[0], Build(1, new GaussianMixture(terrain.Modes), rungs, k => 1 - ((double)k / rungs), start)];
        }

        Mirror();
    }

    public override void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        while (Chains.Step < step)
        {
            foreach (var ladder in Ladders)
            {
                foreach (var rung in ladder.HotRungs)
                {
                    rung.Advance(Chains.Step, cancellation);
                }
            }

            // Last, so that no interruption comes between its step and the draw that reports the step's statistics.
            Cold.Advance(Chains.Step, cancellation);
            _random.Restart(_swaps.Child(Chains.Step));
            foreach (var ladder in Ladders)
            {
                ladder.Swap(Chains.Step, isWarm: Chains.Step >= plan.Tuning.Steps, _random, Ladders);
            }

            if (!Chains.Points[0].SequenceEqual(Cold.Replica.Point))
            {
                observer.OnMove(0, Chains.Points[0], Cold.Replica.Point);
            }

            Mirror();
            Chains.Step++;
            observer.OnStep();
        }
    }

    /// <summary>Moves the temperatures, and with them each covariance that is not learned.</summary>
    public void Respace()
    {
        Array.ForEach(Ladders, ladder => ladder.Respace());
        foreach (var rung in Ladders[0].HotRungs)
        {
            rung.Chain.Adaptation.Expect(new(() => _terrain.FactorAt(rung.Target!.Beta)));
        }
    }

    public override void Sync(Archive archive)
    {
        var terrain = _terrain.Sync(archive);
        if (archive.IsLoading)
        {
            Build(terrain, start: []);
        }

        base.Sync(archive);
        Cold.Sync(archive);
        Array.ForEach(Ladders, ladder => ladder.Sync(archive));
    }

    private static Rung Placed(Rung rung, double[] start)
    {
        if (start.Length > 0)
        {
            rung.Follow();
        }

        return rung;
    }

    private Ladder Build(int index, Reference reference, int count, Func<int, double> beta, double[] start)
    {
        Rung Hot(int k)
        {
            var target = new TemperedTarget(Chains.Target, reference) { Beta = beta(k) };
            var hot = RungPlan.In(new(new(plan.Setting.Target.Name, target), plan.Setting.Rule));
            var factor = index == 0 ? _terrain.FactorAt(target.Beta) : _terrain.Local;
            return Placed(
                new(hot.Start(new(start, factor), _rungs.Child(1 + index).Child(k)), target), start);
        }

        return new(index, [Cold, .. Enumerable.Range(1, count - 1).Select(Hot)], reference, plan.Setting);
    }

    private void Mirror()
    {
        Cold.Replica.Point.CopyTo(Chains.Points[0]);
        (Chains.LogWeights[0], Chains.PathLength) = (Cold.Replica.LogTarget, Cold.Chain.State.PathLength);
    }
}
