using Poise.Persistence;

namespace Poise.Numerics;

/// <summary>
/// The matrix S·B. S stretches a few orthonormal directions and leaves all others as they are; B is diagonal, and
/// empty <paramref name="sizes"/> make it the identity.
/// </summary>
internal sealed class Stretches(double[][] directions, double[] factors, double[] sizes)
{
    public static Stretches None { get; } = new([], [], []);

    public int Rank => factors.Length;

    public double LogDeterminant => factors.Concat(sizes).Sum(Math.Log);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> x)
    {
        Elementwise.Multiply(x[..sizes.Length], sizes, x);
        Stretch(x, undoes: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyTransposed(Span<double> x)
    {
        Stretch(x, undoes: false);
        Elementwise.Multiply(x[..sizes.Length], sizes, x);
    }

    public void Undo(Span<double> x)
    {
        Stretch(x, undoes: true);
        Elementwise.Divide(x[..sizes.Length], sizes);
    }

    public void UndoTransposed(Span<double> x)
    {
        Elementwise.Divide(x[..sizes.Length], sizes);
        Stretch(x, undoes: true);
    }

    /// <summary>The length of a row of S. The sum cancels, so the least that it can be is a floor.</summary>
    public double RowLength(int i) => Math.Sqrt(Math.Max(
        1 + factors.Select((factor, k) => ((factor * factor) - 1) * directions[k][i] * directions[k][i]).Sum(),
        Math.Pow(factors.Append(1).Min(), 2)));

    /// <summary>Those of its directions whose factor meets a condition.</summary>
    public Stretches Where(Func<double, bool> isKept) =>
        new([.. directions.Where((_, k) => isKept(factors[k]))], [.. factors.Where(isKept)], sizes);

    /// <summary>This matrix times a diagonal one.</summary>
    public Stretches Times(double[] diagonal) =>
        new(
            directions,
            factors,
            [.. diagonal.Select((element, i) => sizes.Length == 0 ? element : element * sizes[i])]);

    /// <summary>Returns the stored stretches when loading, and equal ones when saving.</summary>
    public Stretches Sync(Archive archive)
    {
        var stored = archive.Array(factors.ToArray());
        double[][] along = [.. stored.Select((_, k) => archive.Array(archive.IsLoading ? [] : directions[k]))];
        return new(along, stored, archive.Array(sizes.ToArray()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stretch(Span<double> x, bool undoes)
    {
        Span<double> changes = stackalloc double[factors.Length];
        MatrixMath.Multiply(directions, x, changes);
        for (var k = 0; k < changes.Length; k++)
        {
            changes[k] *= (undoes ? 1 / factors[k] : factors[k]) - 1;
        }

        MatrixMath.AddCombination(x, directions, changes);
    }
}
