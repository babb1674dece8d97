using System.Runtime.CompilerServices;
using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Sampling;

/// <summary>A symmetric matrix that stretches a few orthonormal directions and leaves all others as they are.</summary>
internal sealed class Stretches(double[][] directions, double[] factors)
{
    public static Stretches None { get; } = new([], []);

    public int Rank => factors.Length;

    public double LogDeterminant => factors.Sum(Math.Log);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> x)
    {
        for (var k = 0; k < factors.Length; k++)
        {
            VectorKernels.AddScaled(x, (factors[k] - 1) * VectorKernels.Dot(x, directions[k]), directions[k]);
        }
    }

    public void Undo(Span<double> x)
    {
        for (var k = 0; k < factors.Length; k++)
        {
            VectorKernels.AddScaled(x, ((1 / factors[k]) - 1) * VectorKernels.Dot(x, directions[k]), directions[k]);
        }
    }

    /// <summary>Element (i, i) of its square. The sum cancels, so the least that it can be is a floor.</summary>
    public double SquareAt(int i) => Math.Max(
        1 + factors.Select((factor, k) => ((factor * factor) - 1) * directions[k][i] * directions[k][i]).Sum(),
        Math.Pow(factors.Append(1).Min(), 2));

    /// <summary>Those of its directions whose factor meets a condition.</summary>
    public Stretches Where(Func<double, bool> isKept) =>
        new([.. directions.Where((_, k) => isKept(factors[k]))], [.. factors.Where(isKept)]);

    /// <summary>Returns the stored stretches when loading, and these when saving.</summary>
    public Stretches Sync(Archive archive)
    {
        var stored = archive.Array(factors.ToArray());
        return new([.. stored.Select((_, k) => archive.Array(archive.IsLoading ? [] : directions[k]))], stored);
    }
}
