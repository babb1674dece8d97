namespace Poise.Plugins.Proposals.Nuts;

/// <summary>A point of a trajectory. Its vectors are padded with zeros to whole SIMD vectors.</summary>
internal sealed class PhasePoint(int dimension)
{
    public double[] Position { get; } = TreeArithmetic.Padded(dimension);

    /// <summary>Whitened.</summary>
    public double[] Gradient { get; } = TreeArithmetic.Padded(dimension);

    public double LogDensity { get; set; }

    public double Energy { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Become(PhasePoint other)
    {
        TreeArithmetic.Copy(other.Position, Position);
        TreeArithmetic.Copy(other.Gradient, Gradient);
        (LogDensity, Energy) = (other.LogDensity, other.Energy);
    }
}
