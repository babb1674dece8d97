using Poise.Numerics;

namespace Poise.Diagnostics;

/// <summary>Summarises one variable after another, for one thread.</summary>
internal sealed class VariableSummarizer(Draws draws, NormalScores scores)
{
    // Of a power of two whose inverse is still finite.
    private const int SmallestExponent = -1022;

    private readonly double[] _values = new double[draws.Chains * draws.Length];
    private readonly double[] _series = new double[draws.Chains * draws.Length];
    private readonly SortedDraws _sorted = new(draws.Chains, draws.Length);
    private readonly SplitChains _split = new(draws.Chains, draws.Length);

    /// <param name="variable">Its index.</param>
    /// <param name="role">What it is to the sampler.</param>
    /// <param name="isBounded">Whether it has two finite bounds, and so no heavy tail.</param>
    public VariableSummary Summarize(int variable, Role role, bool isBounded)
    {
        draws.CopyVariable(variable, _values);
        if (!Elementwise.AreFinite(_values))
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
        var central = (_sorted.Quantile(0.025), _sorted.Quantile(0.975));
        var (mean, deviation) = Standardize(median);
        var (essMean, kurtosis) = (_split.Load(_series).Ess(), Kurtosis());
        var essTail = Math.Min(EssOfQuantile(low), EssOfQuantile(high));
        var heavyTail =
            isBounded ? null : HeavyTails.Shape(_sorted.Values, kurtosis, essMean, essTail, draws.Variables.Count);
        var stalledTail = essMean / kurtosis < StalledTail.ManyDraws
            ? StalledTail.Of(draws, variable, _sorted.Values, mean, deviation)
            : null;

        scores.Write(_sorted, _series);
        _split.Load(_series);
        var (essBulk, rhatBulk, chanceBulk) = (_split.Ess(), _split.Rhat(), Agreement.ChanceOf(_split, draws.Chains));
        _sorted.Fold(_series);
        scores.Write(_sorted, _series);
        _split.Load(_series);

        // An integer that takes each of two values in half its draws folds to a constant.
        var foldedRhat = _split.Rhat();
        var isBulkAlone = double.IsInfinity(rhatBulk) || (role == Role.Integer && double.IsNaN(foldedRhat));
        var summary = new VariableSummary(draws.Variables[variable])
        {
            Role = role,
            Mean = mean,
            StandardDeviation = deviation,
            Quantile5 = low,
            Median = median,
            Quantile95 = high,
            Central95 = central,
            McseMean = deviation / Math.Sqrt(essMean),
            Rhat = isBulkAlone ? rhatBulk : Math.Max(rhatBulk, foldedRhat),
            EssBulk = essBulk,
            EssTail = essTail,
            HeavyTail = heavyTail,
            StalledTail = stalledTail,
            ChanceOfRhat = Math.Min(chanceBulk, Agreement.ChanceOf(_split, draws.Chains)),
        };

        // A chain may well miss a rare event. One that is stuck in the bulk would pass for many good draws.
        var isRareEvent = role != Role.Real && low == high;
        return !isRareEvent && StuckChains() is { Length: > 0 } stuck
            ? summary with { StuckChains = stuck, McseMean = double.NaN, EssBulk = double.NaN, EssTail = double.NaN }
            : summary;
    }

    private int[] StuckChains()
    {
        bool IsStuck(int chain) =>
            Elementwise.AreAll(_values.AsSpan(chain * draws.Length, draws.Length), _values[chain * draws.Length]);
        return draws.Length > 1 ? [.. Enumerable.Range(0, draws.Chains).Where(IsStuck)] : [];
    }

    // Of the centred series, which it overwrites with its squares.
    private double Kurtosis()
    {
        Elementwise.Multiply(_series, _series, _series);
        var squares = VectorMath.Sum(_series);
        return _series.Length * VectorMath.Dot(_series, _series) / (squares * squares);
    }

    // Leaves the draws in the series with mean 0 and a range near 1, so that squares neither underflow nor lose digits
    // to an offset.
    private (double Mean, double StandardDeviation) Standardize(double median)
    {
        var range = Math.Max(_sorted.Values[^1] - median, median - _sorted.Values[0]);
        var unit = range > 0 ? Math.ScaleB(1, Math.Max(Math.ILogB(range), SmallestExponent)) : 1;
        Elementwise.Standardize(_values, median, 1 / unit, _series);
        var offset = VectorMath.Sum(_series) / _series.Length;
        Elementwise.Standardize(_series, offset, 1, _series);
        return (median + (offset * unit), unit * Math.Sqrt(VectorMath.Dot(_series, _series) / (_series.Length - 1)));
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
