namespace Poise.Plugins.Regression.Designs;

/// <summary>
/// A regression's data with identical rows counted once. Its arrays have an element for each distinct row.
/// </summary>
internal sealed record Design
{
    private WeightedProblem? _plain;

    public Design(DataFrame frame, Outcome outcome)
    {
        (Frame, Outcome, Matrix) = (frame, outcome, new(frame, frame.Formula.Effects));
        if (Coefficients == 0)
        {
            throw new InputException("formula", "has no coefficient. Add a predictor, or keep the intercept.");
        }

        Places = DistinctRows.Number(frame);
        var firsts = new int[Places.Max() + 1];
        Copies = new int[firsts.Length];
        for (var used = Places.Length - 1; used >= 0; used--)
        {
            firsts[Places[used]] = used;
            Copies[Places[used]]++;
        }

        Rows = Array.ConvertAll(firsts, used => frame.Rows[used]);
        Response = Array.ConvertAll(firsts, used => outcome.Values[used]);
        Trials = Array.ConvertAll(firsts, used => outcome.Trials?[used] ?? 1);
        Weights = Array.ConvertAll(firsts, used => outcome.Weights?[used] ?? 1);
        Offsets = OffsetsOf(frame, Rows);
        GroupTerms = [.. frame.Formula.Groups.Select(term => new GroupDesign(frame, term, Rows))];
    }

    public DataFrame Frame { get; }

    public Outcome Outcome { get; }

    public DesignMatrix Matrix { get; }

    public IReadOnlyList<GroupDesign> GroupTerms { get; }

    /// <summary>For each row used, its place among the distinct rows.</summary>
    public int[] Places { get; }

    /// <summary>Where each first occurs in the data.</summary>
    public int[] Rows { get; }

    public int[] Copies { get; private init; }

    public double[] Response { get; }

    public double[] Trials { get; }

    /// <summary>What one copy's log likelihood is multiplied by.</summary>
    public double[] Weights { get; private init; }

    public double[] Offsets { get; }

    public int Count => Rows.Length;

    public int Coefficients => Matrix.Names.Count;

    /// <summary>The number of observations that the rows stand for.</summary>
    public double Size => Copies.Select((copies, i) => copies * Weights[i]).Sum();

    /// <summary>The same, but at least 1 for each row used.</summary>
    public double Observations => Math.Max(Size, Places.Length);

    /// <summary>Least squares of the response less the offsets.</summary>
    public WeightedProblem Plain => _plain ??= new(this, _ => 1, i => Response[i] - Offsets[i]);

    public static double[] OffsetsOf(DataFrame frame, int[] rows)
    {
        var sums = new double[rows.Length];
        foreach (var offset in frame.Formula.Offsets)
        {
            VectorMath.AddScaled(sums, 1, frame[offset].On(rows));
        }

        return sums;
    }

    /// <summary>The number of trials or observations that all the copies of a row stand for.</summary>
    public double Mass(int row) => Repeats(row) * Trials[row];

    /// <summary>How many observations all the copies of a row stand for.</summary>
    public double Repeats(int row) => Copies[row] * Weights[row];

    /// <summary>A number for each distinct row, counted as often as that row is.</summary>
    public Tally Tally(Func<int, double> value) =>
        new([.. Places.Select(value)], Frame.Formula.WeighsSummaries ? Outcome.Weights : null);

    /// <summary>The design less one observation: one of those that a row's weight counts, or else one copy.</summary>
    public Design Without(int row) => Weights[row] > 1
        ? this with { Weights = [.. Weights.Select((w, i) => i == row ? w - (1.0 / Copies[i]) : w)], _plain = null }
        : this with { Copies = [.. Copies.Select((copies, i) => i == row ? copies - 1 : copies)], _plain = null };

    /// <summary>Each column's mean and standard deviation over the observations.</summary>
    public (double[] Means, double[] Deviations) ColumnMoments()
    {
        var (means, squares, others) = (new double[Coefficients], new double[Coefficients], new double[Coefficients]);
        var isWeighed = Frame.Formula.WeighsSummaries;
        void ForEachEntry(Action<int, double, double> action)
        {
            foreach (var strip in Matrix.Strips)
            {
                for (var i = 0; i < Count; i++)
                {
                    if (strip.ColumnAt(Rows[i]) is >= 0 and var column)
                    {
                        action(column, isWeighed ? Repeats(i) : Copies[i], strip.ValueAt(Rows[i]));
                    }
                }
            }
        }

        var count = isWeighed ? Size : Places.Length;
        var degrees = Columns.Tally.Degrees(count);
        ForEachEntry((j, copies, value) => (means[j], others[j]) = (means[j] + (copies * value), others[j] + copies));
        means = Array.ConvertAll(means, sum => sum / count);
        ForEachEntry((j, copies, value) => squares[j] += copies * (value - means[j]) * (value - means[j]));
        var variances = squares.Select((sum, j) => (sum + ((count - others[j]) * means[j] * means[j])) / degrees);

        // Rounding in the mean gives a constant column a deviation of this order.
        const double Rounding = 1e-12;
        var deviations = variances.Select(Math.Sqrt);
        return (means, [.. deviations.Select((size, j) => size > Rounding * Math.Abs(means[j]) ? size : 0)]);
    }

    /// <summary>Each row's linear predictor, offset included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Predict(double[] coefficients)
    {
        var predictors = Offsets.ToArray();
        foreach (var strip in Matrix.Strips)
        {
            for (var i = 0; i < predictors.Length; i++)
            {
                predictors[i] += strip.ColumnAt(Rows[i]) is >= 0 and var j
                    ? coefficients[j] * strip.ValueAt(Rows[i])
                    : 0;
            }
        }

        return predictors;
    }
}
