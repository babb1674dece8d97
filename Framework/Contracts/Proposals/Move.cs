using Poise.Sampling;

namespace Poise;

/// <summary>
/// One move in the making; it is valid only during <see cref="IProposal.Propose"/>. With LLᵀ the learned covariance,
/// directions and gradients are whitened: a proposal is written as if the target had unit covariance.
/// </summary>
public sealed class Move
{
    private readonly Chains _chains;
    private readonly StepNoise _noise;
    private readonly double[] _proposed, _evaluatedAt, _proposedGradient, _scratch, _work;
    private int _lane;

    internal Move(Chains chains, StepNoise noise)
    {
        _chains = chains;
        _noise = noise;
        double[] Buffer() => new double[chains.Target.Dimension];
        (_proposed, _evaluatedAt, _proposedGradient, _scratch, _work) =
            (Buffer(), Buffer(), Buffer(), Buffer(), Buffer());
    }

    /// <summary>The current point, with bounded parameters mapped to the whole line.</summary>
    public ReadOnlySpan<double> Current => _chains.Points[_lane];

    /// <summary>The point to propose. It starts as a copy of <see cref="Current"/>.</summary>
    public Span<double> Proposed => _proposed;

    /// <summary>
    /// A number for each coordinate from <see cref="IProposal.DrawNoise"/>: standard normal unless the proposal says
    /// otherwise.
    /// </summary>
    public ReadOnlySpan<double> Noise => _noise.Values;

    /// <summary>Any further randomness.</summary>
    public RandomSource Random => _noise.ProposalRandom;

    /// <summary>The step size that tuning has chosen.</summary>
    public double StepSize => _chains.StepSizes[_lane];

    /// <summary>The mean length of an <see cref="ITrajectoryProposal"/>'s path.</summary>
    public double PathLength => _chains.PathLength;

    /// <summary>A buffer as long as a point, for the proposal's own use. Write it before reading it.</summary>
    public Span<double> Scratch => _scratch;

    /// <summary>
    /// The whitened gradient Lᵀ∇log π at <see cref="Current"/>, for an <see cref="IGradientProposal"/>.
    /// </summary>
    public ReadOnlySpan<double> Gradient => Gradients[_lane];

    /// <summary>The whitened gradient from the last <see cref="EvaluateProposed"/>.</summary>
    public ReadOnlySpan<double> ProposedGradient => _proposedGradient;

    internal int Evaluations { get; private set; }

    /// <summary>From the last <see cref="EvaluateProposed"/>.</summary>
    internal double ProposedLogDensity { get; private set; }

    /// <summary>Whether that was at the point now proposed.</summary>
    internal bool IsProposedEvaluated => Evaluations > 0 && _proposed.AsSpan().SequenceEqual(_evaluatedAt);

    private Numerics.Rows Gradients =>
        _chains.Gradients ?? throw new InvalidOperationException(
            $"A proposal that uses gradients must implement {nameof(IGradientProposal)}.");

    /// <summary>Adds <paramref name="length"/>·L·<paramref name="direction"/> to <see cref="Proposed"/>.</summary>
    public void Displace(ReadOnlySpan<double> direction, double length)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(direction.Length, _proposed.Length);
        _chains.Preconditioner.Multiply(direction, _work);
        Numerics.VectorMath.AddScaled(_proposed, length, _work);
    }

    /// <summary>
    /// Sets <see cref="ProposedGradient"/>, and returns log π(<see cref="Proposed"/>) − log π(<see cref="Current"/>).
    /// The gradient is meaningless unless that is finite.
    /// </summary>
    public double EvaluateProposed()
    {
        _ = Gradients;
        Evaluations++;
        _proposed.CopyTo(_evaluatedAt.AsSpan());
        ProposedLogDensity = _chains.Target.LogDensity(_proposed, _work);
        _chains.Preconditioner.MultiplyTransposed(_work, _proposedGradient);
        return ProposedLogDensity - _chains.LogWeights[_lane];
    }

    internal void Begin(int lane)
    {
        _lane = lane;
        Evaluations = 0;
        _noise.RewindProposalRandom();
        Current.CopyTo(_proposed);
    }
}
