using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling.Noise;

namespace Poise.Sampling;

/// <summary>
/// The state of chains that step together on the same random numbers: one lane for a sample's chain, one for each scale
/// of a sweep.
/// </summary>
internal sealed class Chains
{
    /// <summary>A quarter of a standard Gaussian's period. A tree takes it for no limit.</summary>
    public const double UntunedPath = Math.PI / 2;

    private readonly double[] _gradient;

    public Chains(Model model, int lanes, Preconditioner preconditioner)
    {
        Target = model.NewView();
        Preconditioner = preconditioner;
        Points = new Rows(lanes, model.Dimension);
        Gradients = model.UsesGradients ? new Rows(lanes, model.Dimension) : null;
        LogWeights = new double[lanes];
        StepSizes = new double[lanes];
        Tallies = [.. Enumerable.Range(0, lanes).Select(_ => new Tally())];
        PathLength = (model.Proposal.Plugin as ITrajectoryProposal)?.PathLength ?? UntunedPath;
        _gradient = new double[model.Dimension];
    }

    public TargetView Target { get; }

    public int Lanes => Points.Count;

    /// <summary>The steps taken so far.</summary>
    public long Step { get; set; }

    /// <summary>Each lane's point, in free coordinates.</summary>
    public Rows Points { get; }

    /// <summary>Each lane's whitened gradient, kept only for a gradient proposal.</summary>
    public Rows? Gradients { get; }

    public double[] LogWeights { get; }

    public double[] StepSizes { get; }

    public Tally[] Tallies { get; }

    /// <summary>A trajectory's mean length, or the length past which a tree need not double again.</summary>
    public double PathLength { get; set; }

    public Preconditioner Preconditioner { get; private set; }

    /// <summary>Puts every lane at one point.</summary>
    public void Place(ReadOnlySpan<double> free)
    {
        for (var lane = 0; lane < Lanes; lane++)
        {
            free.CopyTo(Points[lane]);
            Evaluate(lane);
        }
    }

    public void Precondition(Preconditioner preconditioner)
    {
        Preconditioner = preconditioner;
        for (var lane = 0; Gradients is not null && lane < Lanes; lane++)
        {
            Evaluate(lane);
        }
    }

    public void Sync(Archive archive)
    {
        Step = archive.Value(Step);
        PathLength = archive.Value(PathLength);
        Preconditioner = Preconditioner.Sync(archive);
        Points.Sync(archive);
        Gradients?.Sync(archive);
        archive.Sync(LogWeights.AsSpan());
        archive.Sync(StepSizes.AsSpan());
        Array.ForEach(Tallies, tally => tally.Sync(archive));
    }

    private void Evaluate(int lane)
    {
        if (Gradients is null)
        {
            LogWeights[lane] = Target.IsEstimated
                ? NoiseGauge.PositiveEstimate(Target, Points[lane])
                : Target.LogWeight(Points[lane]);
            return;
        }

        LogWeights[lane] = Target.LogDensity(Points[lane], _gradient);
        Preconditioner.MultiplyTransposed(_gradient, Gradients[lane]);
    }
}
