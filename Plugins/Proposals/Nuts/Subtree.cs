namespace Poise.Plugins.Proposals.Nuts;

/// <summary>
/// What a stretch of a trajectory must remember: its ends, its total momentum, and one sampled point.
/// </summary>
internal sealed class Subtree(int dimension)
{
    /// <summary>The whitened momentum at the end that was reached first.</summary>
    public double[] First { get; private set; } = TreeArithmetic.Padded(dimension);

    public double[] Last { get; private set; } = TreeArithmetic.Padded(dimension);

    public double[] MomentumSum { get; } = TreeArithmetic.Padded(dimension);

    public PhasePoint Sample { get; private set; } = new(dimension);

    /// <summary>The sum of exp(initial energy − energy) over its points.</summary>
    public double Weight { get; private set; }

    /// <summary>Becomes the stretch of a single point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Become(PhasePoint point, double[] momentum, double weight)
    {
        TreeArithmetic.Copy(momentum, First);
        TreeArithmetic.Copy(momentum, Last);
        TreeArithmetic.Copy(momentum, MomentumSum);
        Sample.Become(point);
        Weight = weight;
    }

    /// <summary>Lets the next stretch be joined at the other end.</summary>
    public void Reverse() => (First, Last) = (Last, First);

    /// <summary>Takes in the stretch that follows <see cref="Last"/>, which is left as a spare.</summary>
    /// <returns>Whether the whole turns back on itself, from end to end or across the seam.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Join(Subtree next, bool takesItsSample)
    {
        var turns = TreeArithmetic.Join(First, Last, MomentumSum, next.First, next.Last, next.MomentumSum);
        (Last, next.Last) = (next.Last, Last);
        Weight += next.Weight;
        if (takesItsSample)
        {
            (Sample, next.Sample) = (next.Sample, Sample);
        }

        return turns;
    }
}
