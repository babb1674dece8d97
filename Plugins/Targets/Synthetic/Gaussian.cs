using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using Poise.Plugins.Targets.Numerics;

namespace Poise.Plugins.Targets.Synthetic;

[Target("gaussian", Description = "A normal distribution with mean 0: isotropic, equicorrelated, "
    + "or with a given covariance.")]
internal sealed class Gaussian : IGradientTarget, IBatchTarget, IExactTarget, IProductTarget, IPreparable
{
    private DenseCovariance? _dense;
    private int _dimension;

    // For unit variances and a common correlation, log π = −precision·(Σx² − pooling·(Σx)²)/2.
    private double _precision = 1, _pooling;

    [Option(
        "The number of coordinates; by default the covariance's size, or 1.",
        Minimum = 1,
        Maximum = TargetLimits.Dimension)]
    public int? Dimension { get; init; }

    [Option("The correlation of every pair of coordinates, whose variances are 1.", Above = -1, Below = 1)]
    public double Correlation { get; init; }

    [Option("A symmetric positive definite matrix, as a list of rows.")]
    public IReadOnlyList<IReadOnlyList<double>>? Covariance { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    public void Prepare(Remarks remarks)
    {
        var dimension = Dimension ?? Covariance?.Count ?? 1;
        if (Covariance is not null && Correlation != 0)
        {
            throw new InputException("correlation", "cannot be combined with \"covariance\". Give one of the two.");
        }

        if (1 + ((dimension - 1) * Correlation) <= 0)
        {
            throw new InputException(
                "correlation",
                $"must be above −1/{dimension - 1} in {dimension} dimensions, "
                + "or the covariance is not positive definite.");
        }

        _dense = Covariance is null ? null : new DenseCovariance(Covariance, dimension);
        _precision = 1 / (1 - Correlation);
        _pooling = Correlation / (1 + ((dimension - 1) * Correlation));
        (_dimension, Parameters) = (dimension, Parameter.Vector("x", dimension));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogDensity(ReadOnlySpan<double> point) =>
        _dense?.LogDensity(point, gradient: []) ?? Equicorrelated(point);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LogDensities(ReadOnlySpan<double> points, int stride, Span<double> logDensities)
    {
        if (_dense is null)
        {
            Equicorrelated(points, stride, logDensities);
            return;
        }

        for (var i = 0; i < logDensities.Length; i++)
        {
            logDensities[i] = _dense.LogDensity(points.Slice(i * stride, _dimension), gradient: []);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        if (_dense is not null)
        {
            return _dense.LogDensity(point, gradient);
        }

        var squares = PowerSums.Squares(point, withSum: true, out var sum);
        TensorPrimitives.Subtract(_pooling * sum, point, gradient);
        TensorPrimitives.Multiply(gradient, _precision, gradient);
        return FromSums(squares, sum);
    }

    public void Draw(RandomSource random, Span<double> point)
    {
        random.FillNormal(point);
        if (_dense is not null)
        {
            _dense.Colour(point);
            return;
        }

        // The mean direction has variance 1 + (d − 1)ρ, and every direction across it 1 − ρ.
        PowerSums.Squares(point, withSum: true, out var sum);
        var across = Math.Sqrt(1 - Correlation);
        var shift = (Math.Sqrt(1 + ((point.Length - 1) * Correlation)) - across) * sum / point.Length;
        foreach (ref var value in point)
        {
            value = (across * value) + shift;
        }
    }

    public IDensityTarget? WithDimension(int dimension) =>
        _dense is null && Correlation == 0
            ? new Gaussian
            {
                Dimension = dimension,
                _dimension = dimension,
                Parameters = Parameter.Vector("x", dimension),
            }
            : null;

    // A loop of its own, which calls nothing and so keeps its counters in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Equicorrelated(ReadOnlySpan<double> points, int stride, Span<double> logDensities)
    {
        var (i, start, dimension) = (0, 0, _dimension);
        for (; i <= logDensities.Length - 4; i += 4, start += 4 * stride)
        {
            OfFour(points.Slice(start, (3 * stride) + dimension), stride).CopyTo(logDensities[i..]);
        }

        for (; i < logDensities.Length; i++, start += stride)
        {
            logDensities[i] = Equicorrelated(points.Slice(start, dimension));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Equicorrelated(ReadOnlySpan<double> point) => _pooling == 0
        ? -0.5 * PowerSums.Squares(point, withSum: false, out _)
        : FromSums(PowerSums.Squares(point, withSum: true, out var sum), sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> OfFour(ReadOnlySpan<double> points, int stride) => _pooling == 0
        ? -0.5 * PowerSums.SquaresOfFour(points, stride, withSums: false, out _)
        : -0.5 * _precision
            * (PowerSums.SquaresOfFour(points, stride, withSums: true, out var sums) - (_pooling * sums * sums));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FromSums(double squares, double sum) => -0.5 * _precision * (squares - (_pooling * sum * sum));
}
