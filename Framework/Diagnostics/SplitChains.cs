using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Poise.Numerics;

namespace Poise.Diagnostics;

/// <summary>
/// One series cut into half-chains, with the R-hat and ESS of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
/// An odd chain loses its middle draw. The buffers are reused from one series to the next.
/// </summary>
internal sealed class SplitChains
{
    // Most chains need few lags, and those are cheaper one by one than by a Fourier transform of all of them.
    private const int MostDirectLags = 4096;

    private readonly int _length, _half;
    private readonly Rows _centred;
    private readonly double[] _means;
    private readonly List<double> _autocovariances = [];
    private bool _isConstant, _areHalvesConstant;

    public SplitChains(int chains, int length)
    {
        (_length, _half) = (length, length / 2);
        _centred = new Rows(2 * chains, _half + LagProducts.Padding);
        _means = new double[2 * chains];
    }

    private double WithinVariance => Autocovariance(0) * _half / (_half - 1);

    private double VarianceOfMeans
    {
        get
        {
            var mean = _means.Average();
            return _means.Sum(m => (m - mean) * (m - mean)) / (_means.Length - 1);
        }
    }

    /// <param name="series">Whole chains, one after another.</param>
    public SplitChains Load(ReadOnlySpan<double> series)
    {
        _autocovariances.Clear();
        _isConstant = _areHalvesConstant = true;
        for (var i = 0; i < _means.Length && _half > 0; i++)
        {
            var half = series.Slice((i / 2 * _length) + (i % 2 * (_length - _half)), _half);
            _isConstant = _isConstant && Elementwise.AreAll(half, series[0]);
            _areHalvesConstant = _areHalvesConstant && Elementwise.AreAll(half, half[0]);
            _means[i] = VectorMath.Sum(half) / _half;
            Elementwise.Standardize(half, _means[i], 1, _centred[i]);
        }

        return this;
    }

    /// <summary>The variance between the halves' means, over that within them.</summary>
    public double VarianceRatio() => _areHalvesConstant ? double.PositiveInfinity : VarianceOfMeans / WithinVariance;

    public double Rhat() =>
        _isConstant || _half < 2 ? double.NaN : Math.Sqrt(VarianceRatio() + ((_half - 1.0) / _half));

    /// <summary>Geyer's initial monotone sequence, with the end corrections of R's <c>posterior</c>.</summary>
    public double Ess()
    {
        if (_isConstant || _half < 3)
        {
            return double.NaN;
        }

        double within = WithinVariance, total = Autocovariance(0) + VarianceOfMeans;
        double Correlation(int lag) => lag == 0 ? 1 : 1 - ((within - Autocovariance(lag)) / total);

        double sum = 0, smallest = double.PositiveInfinity, pair;
        var end = 0;
        for (; (pair = Correlation(end) + Correlation(end + 1)) > 0 && end < _half - 5; end += 2)
        {
            smallest = Math.Min(smallest, pair);
            sum += smallest;
        }

        var last = pair >= 0 || Correlation(end) > 0 ? Correlation(end) : 0;
        var inflation = end == 0 ? 2 : (2 * sum) - 1 + last;
        var draws = (double)_means.Length * _half;
        return draws / Math.Max(inflation, 1 / Math.Log10(draws));
    }

    /// <summary>Averaged over the half-chains, with their length as divisor.</summary>
    public double Autocovariance(int lag)
    {
        while (lag >= _autocovariances.Count)
        {
            if (_autocovariances.Count < MostDirectLags)
            {
                AddNextLags();
            }
            else
            {
                AddAllLags();
            }
        }

        return _autocovariances[lag] / _half / _means.Length;
    }

    private void AddNextLags()
    {
        Span<double> sums = stackalloc double[LagProducts.Lags];
        for (var i = 0; i < _means.Length; i++)
        {
            LagProducts.Accumulate(_centred[i], _autocovariances.Count, sums);
        }

        _autocovariances.AddRange(sums);
    }

    private void AddAllLags()
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * _half));
        Complex[] power = new Complex[size], signal = new Complex[size];
        for (var i = 0; i < _means.Length; i += 2)
        {
            // Two real series ride in one complex transform; the real part of the result is the sum of their
            // autocovariances.
            Array.Clear(signal);
            for (var t = 0; t < _half; t++)
            {
                signal[t] = new(_centred[i][t], _centred[i + 1][t]);
            }

            Fourier.Forward(signal, FourierOptions.Matlab);
            for (var k = 0; k < size; k++)
            {
                power[k] += signal[k] * Complex.Conjugate(signal[k]);
            }
        }

        Fourier.Inverse(power, FourierOptions.Matlab);
        _autocovariances.AddRange(power[_autocovariances.Count..].Select(value => value.Real));
    }
}
