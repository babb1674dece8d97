using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Poise.Numerics;

namespace Poise.Diagnostics;

/// <summary>Summarises one variable after another, for one thread.</summary>
internal sealed class VariableSummarizer(Draws draws, NormalScores scores)
{
    private readonly double[] _values = new double[draws.Chains * draws.Length], _series = new double[draws.Chains * draws.Length];
    private readonly SortedDraws _sorted = new(draws.Chains, draws.Length);
    private readonly SplitChains _split = new(draws.Chains, draws.Length);

    public VariableSummary Summarize(int variable)
    {
        draws.CopyVariable(variable, _values);
        if (!TensorPrimitives.IsFiniteAll<double>(_values))
        {
            const double None = double.NaN;
            return new(draws.Variables[variable])
            {
                Mean = None,
                StandardDeviation = None,
                Quantile5 = None,
                Median = None,
                Quantile95 = None,
                McseMean = None,
                Rhat = None,
                EssBulk = None,
                EssTail = None,
            };
        }

        _sorted.Load(_values);
        double low = _sorted.Quantile(0.05), median = _sorted.Median, high = _sorted.Quantile(0.95);
        var (mean, deviation) = Standardize(median);
        var essMean = _split.Load(_series).Ess();

        scores.Write(_sorted, _series);
        var (essBulk, rhatBulk) = (_split.Load(_series).Ess(), _split.Rhat());
        _sorted.Fold(_series);
        scores.Write(_sorted, _series);
        return new(draws.Variables[variable])
        {
            Mean = mean,
            StandardDeviation = deviation,
            Quantile5 = low,
            Median = median,
            Quantile95 = high,
            McseMean = deviation / Math.Sqrt(essMean),
            Rhat = Math.Max(rhatBulk, _split.Load(_series).Rhat()),
            EssBulk = essBulk,
            EssTail = Math.Min(EssOfQuantile(low), EssOfQuantile(high)),
        };
    }

    // Leaves the draws in the series with mean 0 and a range near 1, so that squares neither underflow nor lose digits to an offset.
    private (double Mean, double StandardDeviation) Standardize(double median)
    {
        var range = Math.Max(_sorted.Values[^1] - median, median - _sorted.Values[0]);
        var unit = range > 0 ? Math.ScaleB(1, Math.ILogB(range)) : 1;
        TensorPrimitives.Subtract(_values, median, _series);
        TensorPrimitives.Divide(_series, unit, _series);
        var offset = VectorKernels.Sum(_series) / _series.Length;
        TensorPrimitives.Subtract(_series, offset, _series);
        return (median + (offset * unit), unit * Math.Sqrt(VectorKernels.Dot(_series, _series) / (_series.Length - 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EssOfQuantile(double quantile)
    {
        for (var i = 0; i < _values.Length; i++)
        {
            _series[i] = _values[i] <= quantile ? 1 : 0;
        }

        return _split.Load(_series).Ess();
    }
}
