using MathNet.Numerics.LinearAlgebra;
using Poise.Numerics;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Methods.Blocks;

/// <summary>Some coordinates that are updated together while the others stay fixed.</summary>
internal abstract record BlockPlan(string Name, int[] Indices);

/// <summary>
/// A block that an <see cref="IConditionalTarget"/> draws; <paramref name="Block"/> is its number there.
/// </summary>
internal sealed record ExactBlockPlan(string Name, int[] Indices, int Block) : BlockPlan(Name, Indices);

/// <summary>A block with a kernel and a warm-up of its own. The length of that is the whole chain's to set.</summary>
internal sealed record TunedBlockPlan(string Name, int[] Indices, KernelPlan Plan) : BlockPlan(Name, Indices)
{
    public Mover Mover => Plan.Sampler.Mover;

    // With the others fixed, a block's precision is its part of the whole's: the Gram matrix of the whitened axes.
    public Preconditioner Conditional(Preconditioner whole)
    {
        double[] Whitened(int index)
        {
            double[] axis = new double[whole.Dimension], whitened = new double[whole.Dimension];
            axis[index] = 1;
            whole.Whiten(new double[whole.Dimension], axis, whitened);
            return whitened;
        }

        var count = Indices.Length;
        if (!Mover.MovesReals || whole.IsIdentity)
        {
            return Preconditioner.Identity(count);
        }

        double[] widths =
            [.. Indices.Select(Whitened).Select(axis => 1 / Math.Sqrt(VectorMath.Dot(axis, axis)))];
        if (count > TuningPlan.LargestDenseByDefault)
        {
            return Preconditioner.Diagonal(widths);
        }

        var axes = Matrix<double>.Build.DenseOfColumnArrays(Indices.Select(Whitened)).NormalizeColumns(2);
        var covariance = axes.TransposeThisAndMultiply(axes).Inverse();
        return Preconditioner.FromCovariance(count, (i, j) => widths[i] * widths[j] * covariance[i, j])
            ?? Preconditioner.Diagonal(widths);
    }
}
