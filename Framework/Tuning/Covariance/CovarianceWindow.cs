using MathNet.Numerics.LinearAlgebra;
using Poise.Diagnostics;
using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning.Covariance;

/// <summary>
/// Measures a chain's covariance in the whitened coordinates of its present preconditioner. There a good preconditioner
/// gives the identity, which is what noise is shrunk to, and an ill-conditioned target's condition number is never
/// squared.
/// </summary>
internal sealed class CovarianceWindow(Chains chains, bool isDense) : ICovarianceLearner
{
    // A few moves lie near a line or a plane, which a proposal fitted to them would never leave. A window is long
    // enough at the usual rates, but noise can make moves rare at any scale.
    private const int FewestMoves = 20, MovesPerDimension = 3;

    private readonly double[] _position = new double[chains.Target.Dimension],
        _jump = new double[chains.Target.Dimension];
    private readonly Moments[] _halves = [new(chains.Target.Dimension, isDense), new(chains.Target.Dimension, isDense)];
    private double _squaredJumps;
    private long _moves, _held, _halfLength = long.MaxValue;
    private int _half;

    private int Dimension => _position.Length;

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Flush();
        _moves++;
        chains.Preconditioner.Whiten(from, to, _jump);
        for (var i = 0; i < _jump.Length; i++)
        {
            _position[i] += _jump[i];
            _squaredJumps += _jump[i] * _jump[i];
        }
    }

    public void OnStep()
    {
        if (++_held + _halves[0].Count == _halfLength && _half == 0)
        {
            Flush();
            _half = 1;
        }
    }

    public void BeginWindow(long length)
    {
        Array.Clear(_position);
        Array.ForEach(_halves, half => half.Clear());
        (_squaredJumps, _moves, _held, _half, _halfLength) = (0, 0, 0, 0, length / 2);
    }

    /// <summary>Windows stay short while they find much to change, and then double.</summary>
    public Revision EndWindow(double scaleRatio)
    {
        if (chains.IsNoisy && _moves < FewestMoves + (MovesPerDimension * Dimension))
        {
            return new(null, 1, Growth: 2);
        }

        // A scale well off its theoretical value says that the whitened variances are not 1.
        var whitened = ShrunkEstimate(unit: Math.Abs(Math.Log(scaleRatio)) > 0.3 ? scaleRatio * scaleRatio : 1);
        var growth = whitened is { IsNearIdentity: true } ? 2 : 1;
        return whitened is { IsIdentity: false }
            ? new(chains.Preconditioner.Times(whitened), whitened.MeanPrecisionRoot(), growth)
            : new(null, 1, growth);
    }

    /// <summary>The factor of the plain sample covariance, or null if that is singular.</summary>
    public Preconditioner? Estimate()
    {
        Flush();
        return Preconditioner.FromCovariance(Dimension, (i, j) => Moments.PooledCovariance(_halves, i, j));
    }

    /// <summary>
    /// The factor of as much of the sample covariance as the window supports; null if the chain hardly moved.
    /// </summary>
    /// <param name="unit">The variance that an axis has if the window says nothing else.</param>
    private Preconditioner? ShrunkEstimate(double unit)
    {
        Flush();
        var steps = _halves[0].Count + _halves[1].Count;
        var jump = _squaredJumps / steps / Dimension / unit;
        if (!isDense)
        {
            double[] variances =
                [.. Enumerable.Range(0, Dimension).Select(i => Moments.PooledCovariance(_halves, i, i) / unit)];
            return VarianceShrinkage.Apply(variances, jump, steps) is { } kept
                ? Preconditioner.Diagonal(Array.ConvertAll(kept, variance => Math.Sqrt(unit * variance)))
                : null;
        }

        Matrix<double> Covariance(Func<int, int, double> lower) =>
            Matrix<double>.Build.Dense(Dimension, Dimension, (i, j) => lower(Math.Max(i, j), Math.Min(i, j)) / unit);
        var (first, second) = (Covariance(_halves[0].Covariance), Covariance(_halves[1].Covariance));
        if (!(first.Trace() + second.Trace() < 1e100))
        {
            return null;
        }

        // A short chain's eigenvalues are spread far too wide, and a proposal built on them collapses. Each half's
        // variances along the other half's axes are not, so they decide whether anything needs changing.
        var crossed = (VariancesAlongAxes(first, second) + VariancesAlongAxes(second, first)) / 2;
        if (VarianceShrinkage.Apply(crossed.ToArray(), jump, steps / 2) is not { } shrunk)
        {
            return null;
        }

        // Once the chain has crossed even its narrowest axis a few times for each dimension, the plain estimate learns
        // faster.
        if (shrunk.AsSpan().ContainsAnyExcept(shrunk[0]) && steps * jump > 4 * Dimension * crossed[0]
            && Estimate() is { } plain)
        {
            return plain;
        }

        var axes =
            Covariance((i, j) => Moments.PooledCovariance(_halves, i, j)).Evd(Symmetricity.Symmetric).EigenVectors;
        var change = axes.MapIndexed((_, k, element) => element * (shrunk[k] - 1)).TransposeAndMultiply(axes);
        return Preconditioner.FromCovariance(Dimension, (i, j) => unit * (change[i, j] + (i == j ? 1 : 0)));
    }

    public void Sync(Archive archive)
    {
        archive.Sync(_position.AsSpan());
        Array.ForEach(_halves, half => half.Sync(archive));
        archive.Sync(ref _squaredJumps);
        archive.Sync(ref _held);
        archive.Sync(ref _half);
        archive.Sync(ref _halfLength);
        if (archive.Version > 2)
        {
            archive.Sync(ref _moves);
        }
    }

    // By increasing eigenvalue.
    private static Vector<double> VariancesAlongAxes(Matrix<double> measured, Matrix<double> axesOf)
    {
        var axes = axesOf.Evd(Symmetricity.Symmetric).EigenVectors;
        return axes.TransposeThisAndMultiply(measured * axes).Diagonal();
    }

    private void Flush()
    {
        _halves[_half].Add(_position, _held);
        _held = 0;
    }
}
