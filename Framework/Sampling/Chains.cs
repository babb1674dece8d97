using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>
/// The state of chains that step together on the same random numbers: one lane for a sample's chain, one for each scale
/// of a sweep.
/// </summary>
internal sealed class Chains
{
    private readonly double[] _gradient;

    public Chains(Setting setting, int lanes, Preconditioner preconditioner)
    {
        Target = setting.NewView();
        Preconditioner = preconditioner;
        Points = new Rows(lanes, setting.Dimension);
        Gradients = setting.KeepsGradient ? new Rows(lanes, setting.Dimension) : null;
        LogWeights = new double[lanes];
        StepSizes = new double[lanes];
        Tallies = [.. Enumerable.Range(0, lanes).Select(_ => new Tally())];
        _gradient = new double[setting.Dimension];
    }

    public TargetView Target { get; }

    public int Lanes => Points.Count;

    /// <summary>The steps taken so far.</summary>
    public long Step { get; set; }

    /// <summary>Each lane's point, in free coordinates.</summary>
    public Rows Points { get; }

    /// <summary>Each lane's whitened gradient, if the mover needs one.</summary>
    public Rows? Gradients { get; }

    public double[] LogWeights { get; }

    public double[] StepSizes { get; }

    public Tally[] Tallies { get; }

    /// <summary>A trajectory's mean length, or for a kernel the length past which one gains nothing.</summary>
    public double PathLength { get; set; } = double.PositiveInfinity;

    /// <summary>Warm-up sets it.</summary>
    public ChainStage Stage { get; set; } = ChainStage.Sampling;

    /// <summary>Whether warm-up has found noise in the weights, which a block's own view does not show.</summary>
    public bool IsNoisy { get; set; }

    /// <summary>Whether the next step also estimates the first lane's own point again. Warm-up sets it.</summary>
    public bool RepeatsEstimate { get; set; }

    /// <summary>The log of that estimate over the one that the lane held.</summary>
    public double RepeatLogRatio { get; set; }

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

    /// <summary>Returns the log density at a free point, and writes its whitened gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Evaluate(ReadOnlySpan<double> free, Span<double> gradient)
    {
        var logDensity = Target.LogDensity(free, _gradient);
        Preconditioner.MultiplyTransposed(_gradient, gradient);
        return logDensity;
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

        LogWeights[lane] = Evaluate(Points[lane], Gradients[lane]);
    }
}
