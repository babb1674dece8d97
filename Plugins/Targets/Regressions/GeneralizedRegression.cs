using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Poise.Plugins.Targets.Formulas;
using Poise.Plugins.Targets.Kernels;

namespace Poise.Plugins.Targets.Regressions;

/// <summary>A generalised linear model with its canonical link.</summary>
internal abstract class GeneralizedRegression<TFamily> : Regression
    where TFamily : struct, IFamily
{
    private const int MostIterations = 200;

    private BlockedDesign _design = null!;

    // What the rows of zeros that fill up the design add to the log likelihood.
    private double _filler;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        GlmKernel.LogLikelihood<TFamily>(_design, point, gradient) - _filler + Prior.LogDensity(point, gradient);

    protected override IReadOnlyList<Parameter> Fit(ModelMatrix matrix, double[] response, LeastSquares leastSquares)
    {
        _design = new BlockedDesign(matrix, response);
        _filler = ((_design.Blocks * BlockedDesign.BlockRows) - _design.Rows) * LogLikelihoodOfZeros();
        var mode = new double[matrix.Names.Count];
        var step = FindMode(mode);

        // At a true mode the last Newton step vanishes. Under separation each step still moves some predictors by about 1.
        if (Prior.FlatCount > 0 && !(LargestChange(step) < 0.1))
        {
            var sizes = step.Select((change, j) => Math.Abs(change) * leastSquares.ColumnNorm(j)).ToArray();
            var culprits = matrix.Names.Where((_, j) => !(sizes[j] < sizes.Max() / 100)).Take(12);
            throw new InputException(
                "priorSd",
                $"the data are separated: {string.Join(", ", culprits)} can grow without limit and fit some rows ever better, "
                + "so under a flat prior there is no posterior. "
                + "Give \"priorSd\" a number, or merge or remove the predictors concerned.");
        }

        return [.. matrix.Names.Zip(mode, (name, value) => new Parameter(name) { Initial = value })];
    }

    private static double LogLikelihoodOfZeros()
    {
        Vector256<double> sum = default, product = Vector256<double>.One;
        TFamily.Add<NarrowBlock>(default, default, ref sum, ref product);
        return (Vector256.Sum(sum) - Vector256.Sum(Vector256.Log(product))) / BlockedDesign.BlockRows;
    }

    // Newton's method with step halving. Returns the last full step.
    private double[] FindMode(double[] mode)
    {
        double[] step = [], trial = new double[mode.Length];
        var logDensity = LogDensity(mode);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var newton = Linearise(mode).WithPenalty(Prior.RootPrecision, j => Prior.Mean(j) - mode[j]);
            step = newton.Solve();
            var (before, gain) = (logDensity, newton.Factor.SkipLast(1).Sum(row => row[^1] * row[^1]));
            for (var length = 1.0; length > 1e-18 && gain > 1e-8 && logDensity == before; length /= 2)
            {
                TensorPrimitives.MultiplyAdd(step, length, mode, trial);
                logDensity = LogDensity(trial) is var value && value > before ? value : before;
            }

            if (logDensity == before)
            {
                break;
            }

            trial.CopyTo(mode, 0);
        }

        return step;
    }

    // The weighted least-squares problem whose solution is the Newton step.
    private LeastSquares Linearise(double[] coefficients)
    {
        const int Rows = BlockedDesign.BlockRows;
        var problem = new LeastSquares(coefficients.Length);
        Span<double> predictors = stackalloc double[Rows], weights = stackalloc double[Rows];
        for (var block = 0; block < _design.Blocks; block++)
        {
            var (place, rows) = (block * Rows % LeastSquares.ChunkRows, _design.RowsIn(block));
            _design.Predict(block, coefficients, withOffset: true, predictors);
            for (var i = 0; i < rows; i++)
            {
                var (residual, variance) = TFamily.Moments(predictors[i], _design[block, _design.Columns - 1][i]);
                weights[i] = Math.Sqrt(Math.Max(variance, 1e-16 * residual * residual));
                problem.Column(coefficients.Length)[place + i] = weights[i] > 0 ? residual / weights[i] : 0;
            }

            for (var j = 0; j < coefficients.Length; j++)
            {
                TensorPrimitives.Multiply(_design[block, j][..rows], weights[..rows], problem.Column(j)[place..]);
            }

            if (place + Rows == LeastSquares.ChunkRows || block == _design.Blocks - 1)
            {
                problem.Absorb();
            }
        }

        return problem;
    }

    private double LargestChange(double[] step)
    {
        Span<double> changes = stackalloc double[BlockedDesign.BlockRows];
        var largest = 0.0;
        for (var block = 0; block < _design.Blocks; block++)
        {
            _design.Predict(block, step, withOffset: false, changes);
            largest = Math.Max(largest, Math.Abs(TensorPrimitives.MaxMagnitude<double>(changes)));
        }

        return largest;
    }
}
