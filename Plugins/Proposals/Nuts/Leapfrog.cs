namespace Poise.Plugins.Proposals.Nuts;

/// <summary>One end of a trajectory, which advances by leapfrog steps in whitened momentum.</summary>
internal sealed class Leapfrog(ChainContext chain)
{
    private readonly int _dimension = chain.Parameters.Count;

    public PhasePoint Point { get; } = new(chain.Parameters.Count);

    public double[] Momentum { get; } = TreeArithmetic.Padded(chain.Parameters.Count);

    /// <summary>Stands at the chain's point, with fresh momentum.</summary>
    public void Begin()
    {
        chain.Point.CopyTo(Point.Position);
        chain.Gradient.CopyTo(Point.Gradient);
        chain.Random.FillNormal(Momentum.AsSpan(0, _dimension));
        Point.LogDensity = chain.LogDensity;
        Point.Energy = (TreeArithmetic.AddScaled(Momentum, 0, Point.Position) / 2) - Point.LogDensity;
    }

    public void Become(Leapfrog other)
    {
        Point.Become(other.Point);
        TreeArithmetic.Copy(other.Momentum, Momentum);
    }

    /// <param name="time">The step size; negative to go back in time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double time)
    {
        var position = Point.Position.AsSpan(0, _dimension);
        TreeArithmetic.AddScaled(Momentum, time / 2, Point.Gradient);
        chain.Displace(position, Momentum.AsSpan(0, _dimension), time);
        Point.LogDensity = chain.Evaluate(position, Point.Gradient.AsSpan(0, _dimension));
        Point.Energy = (TreeArithmetic.AddScaled(Momentum, time / 2, Point.Gradient) / 2) - Point.LogDensity;
    }
}
