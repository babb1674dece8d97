using System.Runtime.CompilerServices;
using Poise.Numerics;

namespace Poise.Sampling.Trees;

/// <summary>A point of a trajectory. Its vectors are padded with zeros to whole SIMD vectors.</summary>
internal sealed class PhasePoint(int dimension)
{
    public double[] Position { get; } = new double[Rows.Padded(dimension)];

    /// <summary>Whitened.</summary>
    public double[] Gradient { get; } = new double[Rows.Padded(dimension)];

    public double LogDensity { get; set; }

    public double Energy { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Become(PhasePoint other)
    {
        TreeKernels.Copy(other.Position, Position);
        TreeKernels.Copy(other.Gradient, Gradient);
        (LogDensity, Energy) = (other.LogDensity, other.Energy);
    }
}
