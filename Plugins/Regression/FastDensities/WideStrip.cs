namespace Poise.Plugins.Regression.FastDensities;

/// <summary>A factor with many levels, as one column and one value for each row. A baseline's value is 0.</summary>
internal sealed class WideStrip(Strip strip, int[] rows)
{
    private readonly int[] _columns = Array.ConvertAll(rows, row => Math.Max(0, strip.ColumnAt(row)));
    private readonly double[] _values = Array.ConvertAll(rows, row => strip.ColumnAt(row) < 0 ? 0 : strip.ValueAt(row));

    /// <summary>Adds its part of the linear predictor, for the rows from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int first, ReadOnlySpan<double> coefficients, Span<double> predictors)
    {
        var columns = _columns.AsSpan(first, Math.Min(predictors.Length, _columns.Length - first));
        var values = _values.AsSpan(first, columns.Length);
        for (var i = 0; i < columns.Length; i++)
        {
            predictors[i] += values[i] * coefficients[columns[i]];
        }
    }

    /// <summary>Adds those rows' part of the gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(int first, ReadOnlySpan<double> residuals, Span<double> gradient)
    {
        var columns = _columns.AsSpan(first, Math.Min(residuals.Length, _columns.Length - first));
        var values = _values.AsSpan(first, columns.Length);
        for (var i = 0; i < columns.Length; i++)
        {
            gradient[columns[i]] += values[i] * residuals[i];
        }
    }
}
