using MathNet.Numerics.Statistics;

namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Decides whether some coefficients can grow without limit and fit no row worse (Albert and Anderson, 1984). A row
/// with an open side asks that its predictor not move the other way, and any other row that it not move at all.
/// </summary>
internal sealed class Separation
{
    private const int SampleSize = 1000;

    // Below this share of a direction's largest entry, an entry is rounding.
    private const double LeastPart = 1e-7;

    private readonly Design _design;
    private readonly int[] _free, _places;
    private readonly double[] _centres, _scales;
    private readonly List<(int Row, int Side)> _demands = [];

    private Separation(Design design, IRowLikelihood rows, int[] free)
    {
        (_design, _free) = (design, free);
        _places = [.. Enumerable.Range(0, design.Coefficients).Select(j => Array.BinarySearch(free, j))];
        (_centres, _scales) = (new double[design.Coefficients], new double[design.Coefficients]);
        Standardise();
        _demands.Capacity = design.Count + design.Response.Count(response => rows.OpenSide(response) == 0);
        foreach (var (row, response) in design.Rows.Zip(design.Response))
        {
            var side = rows.OpenSide(response);
            _demands.AddRange(side == 0 ? [(row, 1), (row, -1)] : (ReadOnlySpan<(int, int)>)[(row, side)]);
        }
    }

    /// <summary>Refuses separation by coefficients with flat priors, and warns of any other.</summary>
    public static void Check(Design design, IRowLikelihood rows, NormalPrior prior, bool isCollinear, Remarks remarks)
    {
        int[] all = [.. Enumerable.Range(0, design.Coefficients)];
        int[] flat = [.. all.Where(prior.IsFlat)];
        var culprits = Culprits(design, rows, isCollinear ? flat : all);
        if (culprits.Count == 0)
        {
            return;
        }

        var unbounded = isCollinear || flat.Length == all.Length ? culprits : Culprits(design, rows, flat);
        if (unbounded.Count > 0)
        {
            throw new InputException(
                "priorSd",
                $"the data are separated: {Phrases.List(unbounded)} can grow without limit and fit some rows ever "
                + "better, so under a flat prior there is no posterior. "
                + "Give \"priorSd\" a number, or merge or remove the predictors concerned.");
        }

        remarks.Warn(
            $"The data are separated: {Phrases.List(culprits)} can grow without limit and fit some rows ever better, "
            + "so the data give a sign and the prior gives the size. Merge or remove the predictors concerned, "
            + "or see that \"priorSd\" says what you believe.");
    }

    /// <summary>Those of some coefficients, whose columns are independent, that separate the data.</summary>
    public static List<string> Culprits(Design design, IRowLikelihood rows, int[] free) =>
        free.Length == 0 || design.Response.All(response => rows.OpenSide(response) == 0)
            ? []
            : new Separation(design, rows, free).Culprits();

    private List<string> Culprits()
    {
        if (new ConeProgram(_demands.Count, _free.Length, Read).Direction() is not { } direction)
        {
            return [];
        }

        var least = LeastPart * direction.Max(Math.Abs);
        direction[0] -= _free.Index().Sum(entry => direction[entry.Index] * _centres[entry.Item] / _scales[entry.Item]);
        return [.. _free.Where((_, place) => Math.Abs(direction[place]) > least).Select(j => _design.Matrix.Names[j])];
    }

    // Neither a column's unit nor, beside a free intercept, its origin changes the answer. Medians keep the bulk of
    // the rows apart where a few are huge.
    private void Standardise()
    {
        var stride = 1 + (_design.Count / SampleSize);
        int[] sample = [.. _design.Rows.Where((_, i) => i % stride == 0)];
        foreach (var strip in _design.Matrix.Strips)
        {
            var values = Array.ConvertAll(sample, strip.ValueAt);
            var hasOrigin = _design.Matrix.HasIntercept && _free[0] == 0
                && strip is { Choices: null, Numbers: not null };
            var centre = hasOrigin ? values.Median() : 0;
            var sizes = values.Any(value => value != centre) ? values : _design.Rows.Select(strip.ValueAt);
            var scale = sizes.Select(value => Math.Abs(value - centre)).Where(size => size > 0).DefaultIfEmpty(1)
                .Median();
            Array.ForEach(strip.Columns, j => (_centres[j], _scales[j]) = (centre, scale));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Read(int index, Span<int> columns, Span<double> values)
    {
        var ((row, side), count, largest) = (_demands[index], 0, 0.0);
        var strips = _design.Matrix.Strips;
        for (var k = 0; k < strips.Count; k++)
        {
            if (strips[k].ColumnAt(row) is >= 0 and var j && _places[j] >= 0)
            {
                (columns[count], values[count]) = (_places[j], (strips[k].ValueAt(row) - _centres[j]) / _scales[j]);
                largest = Math.Max(largest, Math.Abs(values[count++]));
            }
        }

        var factor = side / largest;
        foreach (ref var value in values[..count])
        {
            value *= factor;
        }

        return largest > 0 ? count : 0;
    }
}
