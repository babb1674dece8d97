using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Expressions;

/// <summary>
/// The covariance of one group's effects, under rstanarm's decomposition: a size, shares of the variance, and
/// correlations. Flat shares come from breaking a stick, and LKJ(1) from partial correlations (Lewandowski,
/// Kurowicka and Joe, 2009).
/// </summary>
internal sealed class GroupCovariance
{
    /// <summary>No guess is further out than this, where the prior has no mass left.</summary>
    public const double MostPriorMeans = 50;

    private readonly Coordinates _coordinates;
    private readonly int _first, _width;

    /// <param name="coordinates">Where the parameters come from.</param>
    /// <param name="first">The place of the first standard deviation among the variables.</param>
    /// <param name="tier">The term.</param>
    /// <param name="scale">The prior mean of the size, in units.</param>
    /// <param name="unit">Sigma or 1, with a rough value of it.</param>
    public GroupCovariance(Coordinates coordinates, int first, Tier tier, double scale, (Real Value, double Guess) unit)
    {
        (_coordinates, _first, _width) = (coordinates, first, tier.Term.Width);
        Real Size(int place, double variance, Func<double[], double> given)
        {
            var guess = Math.Min(Math.Sqrt(variance) / unit.Guess, scale * MostPriorMeans);
            var unitAndGuess = unit.Value * guess;
            return unitAndGuess * coordinates.Next(
                place, Exponential(guess / scale), values => given(values) / unitAndGuess);
        }

        var variances = tier.Variances;
        Deviations = tier.Term.HasCorrelations
            ? Shared(Size(first, variances.Average(), values => Math.Sqrt(Variances(values, 0) / _width)))
            : [.. variances.Select((variance, k) => Size(first + k, variance, values => values[first + k]))];

        var root = CorrelationRoot(tier.Term);
        var pairs = VariableOrder.Pairs(tier.Term);
        Correlations = [.. pairs.Select(pair => Sum(root[pair.Column].Zip(root[pair.Row], (a, b) => a * b)))];
        Root = [.. root.Zip(Deviations, (row, sd) => Array.ConvertAll(row, x => x.Equals(default) ? x : sd * x))];
    }

    public Real[] Deviations { get; }

    /// <summary>In the order of <see cref="VariableOrder.Pairs"/>.</summary>
    public Real[] Correlations { get; }

    /// <summary>The rows of the lower triangular L with LL′ the covariance.</summary>
    public Real[][] Root { get; }

    private double Variances(double[] values, int from) =>
        values.Skip(_first + from).Take(_width - from).Sum(deviation => deviation * deviation);

    private Real[] Shared(Real size)
    {
        var deviations = new Real[_width];
        var rest = Math.Sqrt(_width) * size;
        foreach (var k in Enumerable.Range(0, _width - 1))
        {
            var share = _coordinates.Next(
                _first + k + 1,
                Beta(1, _width - 1 - k),
                values => Math.Pow(values[_first + k], 2) / Variances(values, k));
            (deviations[k], rest) = (rest * Sqrt(share), rest * Sqrt(1 - share));
        }

        deviations[^1] = rest;
        return deviations;
    }

    private Real[][] CorrelationRoot(GroupDesign term)
    {
        Real[][] root = [.. Enumerable.Range(0, _width).Select(row => (Real[])[.. new Real[row], 1])];
        foreach (var (index, (row, column)) in VariableOrder.Pairs(term).Index())
        {
            // The diagonal holds the length that is left for the rest of its row.
            var (place, left) = (_first + _width + index, root[row][row]);
            Real Explained() => Sum(root[column].Zip(root[row], (a, b) => a * b).Take(column));
            Real Partial(double[] values) => (values[place] - Explained()) / root[column][column] / left;
            var shape = (_width - column) / 2.0;
            var half = _coordinates.Next(place, Beta(shape, shape), values => (Partial(values) + 1) / 2);
            (root[row][column], root[row][row]) = (left * ((2 * half) - 1), 2 * left * Sqrt(half * (1 - half)));
        }

        return root;
    }
}
