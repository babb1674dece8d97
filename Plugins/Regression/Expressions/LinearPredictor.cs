namespace Poise.Plugins.Regression.Expressions;

/// <summary>
/// The linear predictor of some rows, as expressions. A wide factor or a group term costs a look-up a row.
/// </summary>
/// <param name="frame">The variables.</param>
/// <param name="matrix">Their design.</param>
/// <param name="terms">The group terms, on the same rows.</param>
/// <param name="rows">The rows of the data.</param>
internal sealed class LinearPredictor(
    DataFrame frame, DesignMatrix matrix, IReadOnlyList<GroupDesign> terms, int[] rows)
{
    /// <param name="coefficients">With the intercept that belongs to <paramref name="origin"/>.</param>
    /// <param name="origin">What is subtracted from each column.</param>
    /// <param name="effects">For each group term, each effect's value in each group.</param>
    public Real[] At(Real[] coefficients, double[] origin, IReadOnlyList<Vector[]> effects)
    {
        var predictors = Dense(coefficients, origin).ToArray();
        void Add(Func<int, Real> coefficient, double[] values)
        {
            var isOne = Array.TrueForAll(values, value => value == 1);
            for (var i = 0; i < predictors.Length; i++)
            {
                predictors[i] += isOne ? coefficient(i) : values[i] * coefficient(i);
            }
        }

        // A baseline's row takes any coefficient times 0, so that all rows have one shape and run as a vector.
        foreach (var strip in matrix.Strips.Where(strip => strip.IsWide))
        {
            Add(
                i => coefficients[Math.Max(strip.Columns[0], strip.ColumnAt(rows[i]))],
                Array.ConvertAll(rows, row => strip.ColumnAt(row) < 0 ? 0 : strip.ValueAt(row)));
        }

        foreach (var (term, vectors) in terms.Zip(effects))
        {
            foreach (var (column, values) in term.Columns.Zip(vectors))
            {
                Add(i => values[term.Groups[i]], column);
            }
        }

        if (frame.Formula.Offsets.Count > 0)
        {
            var offsets = Design.OffsetsOf(frame, rows);
            Add(i => offsets[i], [.. offsets.Select(_ => 1.0)]);
        }

        return predictors;
    }

    private Vector Dense(Real[] coefficients, double[] origin)
    {
        var strips = matrix.Strips.ToLookup(strip => strip.IsWide);
        var columns = strips[false].SelectMany(strip => strip.Columns, (strip, column) => (strip, column)).ToArray();
        if (columns.Length == 0)
        {
            return new Real[rows.Length];
        }

        // Centring a wide column would fill it, so the intercept takes that shift.
        var dense = Array.ConvertAll(columns, entry => coefficients[entry.column]);
        var shifted = strips[true].SelectMany(strip => strip.Columns).Where(j => origin[j] != 0).ToList();
        dense[0] = shifted.Count == 0
            ? dense[0]
            : dense[0] - Language.Sum(shifted.Select(j => origin[j] * coefficients[j]));

        var values = new double[rows.Length * columns.Length];
        foreach (var (place, (strip, column)) in columns.Index())
        {
            for (var i = 0; i < rows.Length; i++)
            {
                var value = strip.ColumnAt(rows[i]) == column ? strip.ValueAt(rows[i]) : 0;
                values[(i * columns.Length) + place] = value - origin[column];
            }
        }

        return new DataMatrix(rows.Length, columns.Length, values) * (Vector)dense;
    }
}
