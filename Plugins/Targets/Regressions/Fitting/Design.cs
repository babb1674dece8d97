using Poise.Plugins.Targets.Formulas;

namespace Poise.Plugins.Targets.Regressions.Fitting;

/// <summary>A regression's data with identical rows counted once. Its arrays have an element for each distinct row.</summary>
internal sealed record Design
{
    private WeightedProblem? _plain;

    /// <param name="frame">The variables.</param>
    /// <param name="response">For each row used; for binomial counts, the share of successes.</param>
    /// <param name="trials">For each row used, if the response is such a share.</param>
    public Design(ModelFrame frame, double[] response, double[]? trials = null)
    {
        (Frame, Matrix) = (frame, new(frame, frame.Formula.Effects));
        Places = DistinctRows.Number(frame);
        var firsts = new int[Places.Max() + 1];
        Copies = new int[firsts.Length];
        for (var used = Places.Length - 1; used >= 0; used--)
        {
            firsts[Places[used]] = used;
            Copies[Places[used]]++;
        }

        Rows = Array.ConvertAll(firsts, used => frame.Rows[used]);
        Response = Array.ConvertAll(firsts, used => response[used]);
        Trials = Array.ConvertAll(firsts, used => trials?[used] ?? 1);
        Weights = frame.Formula.Weights is { } weights ? frame[weights].On(Rows) : Array.ConvertAll(Rows, _ => 1.0);
        Offsets = OffsetsOf(frame, Rows);
    }

    public ModelFrame Frame { get; }

    public ModelMatrix Matrix { get; }

    /// <summary>For each row used, its place among the distinct rows.</summary>
    public int[] Places { get; }

    /// <summary>Where each first occurs in the data.</summary>
    public int[] Rows { get; }

    public int[] Copies { get; private init; }

    public double[] Response { get; }

    public double[] Trials { get; }

    /// <summary>What one copy's log likelihood is multiplied by.</summary>
    public double[] Weights { get; }

    public double[] Offsets { get; }

    public int Count => Rows.Length;

    public int Coefficients => Matrix.Names.Count;

    /// <summary>The number of observations that the rows stand for.</summary>
    public double Size => Copies.Select((copies, i) => copies * Weights[i]).Sum();

    /// <summary>Least squares of the response less the offsets.</summary>
    public WeightedProblem Plain => _plain ??= new(this, _ => 1, i => Response[i] - Offsets[i]);

    public static double[] OffsetsOf(ModelFrame frame, int[] rows)
    {
        var sums = new double[rows.Length];
        foreach (var offset in frame.Formula.Offsets)
        {
            Kernels.PowerSums.AddMultiple(frame[offset].On(rows), 1, sums);
        }

        return sums;
    }

    /// <summary>The number of trials or observations that all the copies of a row stand for.</summary>
    public double Mass(int row) => Copies[row] * Weights[row] * Trials[row];

    /// <summary>The design less one copy of a row.</summary>
    public Design Without(int row) =>
        this with { Copies = [.. Copies.Select((copies, i) => i == row ? copies - 1 : copies)], _plain = null };

    /// <summary>Each row's linear predictor, offset included.</summary>
    public double[] Predict(double[] coefficients)
    {
        var predictors = Offsets.ToArray();
        foreach (var strip in Matrix.Strips)
        {
            for (var i = 0; i < predictors.Length; i++)
            {
                predictors[i] += strip.ColumnAt(Rows[i]) is >= 0 and var j ? coefficients[j] * strip.ValueAt(Rows[i]) : 0;
            }
        }

        return predictors;
    }
}
