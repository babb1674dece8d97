using System.Runtime.CompilerServices;
using Poise.Numerics;

namespace Poise.Sampling.Trees;

/// <summary>One end of a trajectory, which advances by leapfrog steps in whitened momentum.</summary>
internal sealed class Leapfrog(Chains chains)
{
    private readonly int _dimension = chains.Target.Dimension;
    private readonly double[] _work = new double[Rows.Padded(chains.Target.Dimension)];

    public PhasePoint Point { get; } = new(chains.Target.Dimension);

    public double[] Momentum { get; } = new double[Rows.Padded(chains.Target.Dimension)];

    /// <summary>Stands at a lane's point, with fresh momentum.</summary>
    public void Begin(int lane, RandomSource random)
    {
        chains.Points[lane].CopyTo(Point.Position);
        chains.Gradients![lane].CopyTo(Point.Gradient);
        random.FillNormal(Momentum.AsSpan(0, _dimension));
        Point.LogDensity = chains.LogWeights[lane];
        Point.Energy = (VectorMath.Dot(Momentum, Momentum) / 2) - Point.LogDensity;
    }

    public void Become(Leapfrog other)
    {
        Point.Become(other.Point);
        TreeKernels.Copy(other.Momentum, Momentum);
    }

    /// <param name="time">The step size; negative to go back in time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double time)
    {
        var work = _work.AsSpan(0, _dimension);
        TreeKernels.AddScaled(Momentum, time / 2, Point.Gradient);
        chains.Preconditioner.Multiply(Momentum.AsSpan(0, _dimension), work);
        TreeKernels.AddScaled(Point.Position, time, _work);
        Point.LogDensity = chains.Target.LogDensity(Point.Position.AsSpan(0, _dimension), work);
        chains.Preconditioner.MultiplyTransposed(work, Point.Gradient.AsSpan(0, _dimension));
        Point.Energy = (TreeKernels.AddScaled(Momentum, time / 2, Point.Gradient) / 2) - Point.LogDensity;
    }
}
