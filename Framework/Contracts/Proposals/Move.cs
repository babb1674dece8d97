using Poise.Numerics;

namespace Poise;

/// <summary>
/// One move in the making; it is valid only during <see cref="IProposal.Propose"/>. With LLᵀ the learned covariance,
/// directions and gradients are whitened: a proposal is written as if the target had unit covariance.
/// </summary>
public sealed class Move
{
    private readonly IMoveSource _source;
    private readonly double[] _proposed, _proposedGradient, _scratch, _work;

    internal Move(IMoveSource source, int dimension)
    {
        _source = source;
        double[] Buffer() => new double[dimension];
        (_proposed, _proposedGradient, _scratch, _work) = (Buffer(), Buffer(), Buffer(), Buffer());
    }

    /// <summary>The current point, with bounded parameters mapped to the whole line.</summary>
    public ReadOnlySpan<double> Current => _source.Point;

    /// <summary>The point to propose. It starts as a copy of <see cref="Current"/>.</summary>
    public Span<double> Proposed => _proposed;

    /// <summary>
    /// A number for each coordinate from <see cref="IProposal.DrawNoise"/>: standard normal unless the proposal says
    /// otherwise.
    /// </summary>
    public ReadOnlySpan<double> Noise => _source.Noise;

    /// <summary>Any further randomness.</summary>
    public RandomSource Random => _source.Random;

    /// <summary>The step size that tuning has chosen.</summary>
    public double StepSize => _source.StepSize;

    /// <summary>The mean length of an <see cref="ITrajectoryProposal"/>'s path.</summary>
    public double PathLength => _source.PathLength;

    /// <summary>A buffer as long as a point, for the proposal's own use. Write it before reading it.</summary>
    public Span<double> Scratch => _scratch;

    /// <summary>
    /// The whitened gradient Lᵀ∇log π at <see cref="Current"/>, for an <see cref="IGradientProposal"/>.
    /// </summary>
    public ReadOnlySpan<double> Gradient => _source.Gradient is { IsEmpty: false } gradient
        ? gradient
        : throw new InvalidOperationException(
            $"A proposal that uses gradients must implement {nameof(IGradientProposal)}.");

    /// <summary>The whitened gradient from the last <see cref="EvaluateProposed"/>.</summary>
    public ReadOnlySpan<double> ProposedGradient => _proposedGradient;

    /// <summary>Adds <paramref name="length"/>·L·<paramref name="direction"/> to <see cref="Proposed"/>.</summary>
    public void Displace(ReadOnlySpan<double> direction, double length)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(direction.Length, _proposed.Length);
        _source.Preconditioner.Multiply(direction, _work);
        VectorMath.AddScaled(_proposed, length, _work);
    }

    /// <summary>
    /// Sets <see cref="ProposedGradient"/>, and returns log π(<see cref="Proposed"/>) − log π(<see cref="Current"/>).
    /// The gradient is meaningless unless that is finite.
    /// </summary>
    public double EvaluateProposed()
    {
        _ = Gradient;
        return _source.Evaluate(_proposed, _proposedGradient) - _source.LogDensity;
    }
}
