using MathNet.Numerics.LinearAlgebra;
using Poise.Numerics;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>
/// A Gaussian fitted at the mode, which gives warm-up a start and a covariance that no random walk could learn in time.
/// Newton's method runs in a basis that each iteration whitens further, so finite differences cope with any scaling
/// and near-collinearity; MathNet's minimisers work in fixed coordinates and do not.
/// </summary>
internal sealed class LaplaceApproximation
{
    private const int Iterations = 60;
    private const int LargestWithGradient = 200;
    private const int LargestWithoutGradient = 100;

    // Differences are taken over this many standard deviations.
    private const double Probe = 0.1;

    private readonly TargetView _target;
    private readonly CancellationToken _cancellation;
    private Vector<double> _mode;
    private Matrix<double> _basis;
    private double _logDensity;

    private LaplaceApproximation(TargetView target, double[] start, CancellationToken cancellation)
    {
        (_target, _cancellation) = (target, cancellation);
        _mode = Vector<double>.Build.DenseOfArray(start);
        _basis = Matrix<double>.Build.DenseIdentity(start.Length);
        _logDensity = LogDensity(_mode);
    }

    private int Dimension => _mode.Count;

    /// <summary>Null when the dimension is too high, there is no mode, or the Gaussian fits badly, as it does in a funnel's neck.</summary>
    public static (double[] Mode, Preconditioner Factor)? Find(TargetView target, double[] start, RandomSource random, CancellationToken cancellation)
    {
        if (target.Dimension > (target.HasGradient ? LargestWithGradient : LargestWithoutGradient))
        {
            return null;
        }

        try
        {
            var search = new LaplaceApproximation(target, start, cancellation);
            return search.Converge() && (search.IsAtDeclaredBulk() || search.Fits(random)) ? (search._mode.ToArray(), search.Triangular()) : null;
        }
        catch (RunException)
        {
            // The search probes points that a chain may never visit. If a chain does, the plugin's failure is reported then.
            return null;
        }
    }

    private bool Converge()
    {
        for (var iteration = 0; iteration < Iterations && RescaleBasis(); iteration++)
        {
            var (slope, curvature) = _target.HasGradient ? DifferenceGradients() : DifferenceValues();
            if (!double.IsFinite(slope.Sum() + curvature.FrobeniusNorm()))
            {
                return false;
            }

            var eigen = curvature.Evd(Symmetricity.Symmetric);
            var values = eigen.D.Diagonal();
            var rotation = eigen.EigenVectors.MapIndexed((_, j, element) => element / Math.Sqrt(Math.Max(Math.Abs(values[j]), 1e-8)));
            _basis *= rotation;
            var newton = rotation.TransposeThisAndMultiply(slope);
            var improved = Climb(_basis * newton);
            if (values.Minimum() > 0.5 && values.Maximum() < 2 && (newton.L2Norm() < 0.05 || !improved))
            {
                return true;
            }
        }

        return false;
    }

    // Stretches each direction until the log density bends over it as a standard normal's does.
    private bool RescaleBasis()
    {
        for (var j = 0; j < Dimension; j++)
        {
            var direction = _basis.Column(j);
            var bend = Bend(direction);
            for (var attempt = 0; attempt < 40 && !(bend > 0.6 && bend < 1.6); attempt++)
            {
                direction *= Math.Clamp(1 / Math.Sqrt(bend), 0.05, 20);
                bend = Bend(direction);
            }

            if (!(bend > 0 && double.IsFinite(bend)))
            {
                return false;
            }

            _basis.SetColumn(j, direction);
        }

        return true;
    }

    private double Bend(Vector<double> direction) => Math.Abs(SecondDifference(direction));

    private double SecondDifference(Vector<double> direction) =>
        ((2 * _logDensity) - LogDensity(_mode + (Probe * direction)) - LogDensity(_mode - (Probe * direction))) / (Probe * Probe);

    private (Vector<double> Slope, Matrix<double> Curvature) DifferenceGradients()
    {
        Vector<double> Slope(Vector<double> point)
        {
            var gradient = new double[Dimension];
            var logDensity = _target.LogDensity(point.AsArray(), gradient);
            return _basis.TransposeThisAndMultiply(Vector<double>.Build.Dense(gradient)) * (double.IsFinite(logDensity) ? 1 : double.NaN);
        }

        var curvature = Matrix<double>.Build.DenseOfColumnVectors(
            _basis.EnumerateColumns().Select(direction => (Slope(_mode - (Probe * direction)) - Slope(_mode + (Probe * direction))) / (2 * Probe)));
        return (Slope(_mode), (curvature + curvature.Transpose()) / 2);
    }

    private (Vector<double> Slope, Matrix<double> Curvature) DifferenceValues()
    {
        var directions = _basis.EnumerateColumns().ToArray();
        var curvature = Matrix<double>.Build.Dense(Dimension, Dimension);
        for (var i = 0; i < Dimension; i++)
        {
            curvature[i, i] = SecondDifference(directions[i]);
            for (var j = 0; j < i; j++)
            {
                curvature[i, j] = curvature[j, i] = (SecondDifference(directions[i] + directions[j]) - curvature[i, i] - curvature[j, j]) / 2;
            }
        }

        var slope = directions.Select(direction => (LogDensity(_mode + (Probe * direction)) - LogDensity(_mode - (Probe * direction))) / (2 * Probe));
        return (Vector<double>.Build.DenseOfEnumerable(slope), curvature);
    }

    private bool Climb(Vector<double> step)
    {
        for (var halvings = 0; halvings < 40; halvings++, step /= 2)
        {
            var logDensity = LogDensity(_mode + step);
            if (logDensity > _logDensity)
            {
                (_mode, _logDensity) = (_mode + step, logDensity);
                return true;
            }
        }

        return false;
    }

    // A target whose initial values lie at the mode vouches for it, however skewed the density is around it.
    private bool IsAtDeclaredBulk() => LogDensity(Vector<double>.Build.Dense(_target.Space.DeclaredStart())) > _logDensity - 1;

    // The mean error of the Gaussian's log density over its own draws.
    private bool Fits(RandomSource random)
    {
        const int Draws = 40;
        var noise = new double[Dimension];
        var error = 0.0;
        for (var draw = 0; draw < Draws; draw++)
        {
            random.FillNormal(noise);
            var drop = _logDensity - LogDensity(_mode + (_basis * Vector<double>.Build.Dense(noise)));
            error += Math.Min(Math.Abs(drop - (VectorKernels.Dot(noise, noise) / 2)), 5 + Dimension);
        }

        return error / Draws < 0.5 + (Dimension / 10.0);
    }

    // BBᵀ = RᵀR when Bᵀ = QR, which avoids forming the covariance.
    private Preconditioner Triangular()
    {
        var upper = _basis.Transpose().QR().R;
        return Preconditioner.Dense(upper.Transpose().MapIndexed((_, j, element) => upper[j, j] < 0 ? -element : element).ToRowArrays());
    }

    private double LogDensity(Vector<double> point)
    {
        _cancellation.ThrowIfCancellationRequested();
        var logDensity = point.ForAll(double.IsFinite) ? _target.LogWeight(point.AsArray()) : double.NaN;
        return double.IsFinite(logDensity) ? logDensity : double.NegativeInfinity;
    }
}
