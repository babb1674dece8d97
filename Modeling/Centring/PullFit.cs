using MathNet.Numerics.LinearAlgebra;

namespace Poise.Modeling.Centring;

/// <summary>
/// Regresses the likelihood's slope in each effect of a group on that effect, and on the shared coordinates that
/// matter, over draws from the bulk. By Fisher's identity the fitted line is the slope with all else integrated out,
/// so effects that compete for the same rows are given no more precision than they have.
/// </summary>
internal sealed class PullFit
{
    /// <summary>A <see cref="Misfit"/> that needs no bettering.</summary>
    public const double Faultless = -5;

    /// <summary>A fall in the misfit that is worth a dearer form.</summary>
    public const double ClearGain = 1;

    // A shared coordinate is taken if it explains this share of what was left, on average over the effects.
    private const double LeastGain = 0.2;

    // Of a pull's variance, for one that is taken together with others.
    private const double LeastShare = 0.01;

    // Neighbouring draws are alike: this many count as one.
    private const double DrawsPerIndependent = 4;

    private readonly double[][] _effects, _pulls;
    private readonly double[] _means, _meanPulls, _totals;

    // For each coordinate taken: its part that the earlier ones lack, as a unit vector and as their combination, and
    // each effect's and pull's component along that.
    private readonly List<(double[] Unit, double[] Weights, double[] OfEffects, double[] OfPulls)> _axes = [];
    private readonly List<int> _taken = [];

    private PullFit(double[][] effects, double[][] pulls, double[][] shared, IEnumerable<int> offered, double leastGain)
    {
        (_effects, _means) = Centred(effects);
        (_pulls, _meanPulls) = Centred(pulls);
        _totals = Array.ConvertAll(_pulls, pull => Dot(pull, pull));
        var candidates = Centred(shared).Rows;
        foreach (var candidate in offered)
        {
            Offer(candidate, [.. candidates[candidate]], leastGain);
        }
    }

    /// <summary>The indices of the shared rows that it uses.</summary>
    public IReadOnlyList<int> Taken => _taken;

    /// <summary>The mean log of the share of a pull's variance that is left unexplained.</summary>
    public double Misfit =>
        _totals.Select((total, i) => total > 0 ? Math.Log(1e-9 + (Left(i, 0, 0) / total)) : 0).Average();

    /// <summary>Each row is one quantity's value at every draw.</summary>
    public static PullFit Of(double[][] effects, double[][] pulls, double[][] shared)
    {
        // One at a time, and twice over, since one may matter only beside a later one.
        var all = Enumerable.Range(0, shared.Length).ToList();
        var greedy = new PullFit(effects, pulls, shared, all.Concat(all), LeastGain);
        if (greedy.Misfit < Faultless + ClearGain || 4 * shared.Length > effects[0].Length)
        {
            return greedy;
        }

        // Several may matter only together, as an intercept and a slope do.
        var (full, spreads) = (new PullFit(effects, pulls, shared, all, -1), Centred(shared).Rows);
        var trades = effects.Select((_, i) => full.Of(i).Trades).ToList();
        bool Matters(int candidate, int k) => trades.Select((own, i) => own[k] * own[k] / full._totals[i])
            .Average() * Dot(spreads[candidate], spreads[candidate]) > LeastShare;
        var pruned = new PullFit(effects, pulls, shared, full.Taken.Where(Matters), -1);
        return pruned.Misfit < greedy.Misfit - ClearGain ? pruned : greedy;
    }

    /// <summary>The precision is lowered by its standard error, for too little is safer than too much.</summary>
    public Evidence Of(int i)
    {
        var (squares, draws) = (Dot(_effects[i], _effects[i]), _effects[i].Length);
        var error = Math.Sqrt(Left(i, 0, 0) * DrawsPerIndependent / draws / squares);
        var precision = (-Dot(_effects[i], _pulls[i]) / squares) - error;
        var trades = new double[_taken.Count];
        if (!(precision > 0 && double.IsFinite(precision)))
        {
            return new(_means[i], 0, 0, trades, 0, 0);
        }

        foreach (var (_, weights, ofEffects, ofPulls) in _axes)
        {
            Add(trades, ofPulls[i] + (precision * ofEffects[i]), weights);
        }

        return new(_means[i], precision, _meanPulls[i], trades, 0, 0);
    }

    /// <summary>
    /// The fit to the eigenvectors of the effects' joint precision, along which correlated effects such as a spline's
    /// are independent. Those are its rows, one after another.
    /// </summary>
    public static (PullFit Fit, double[] Axes) Turned(double[][] effects, double[][] pulls, double[][] shared)
    {
        static Matrix<double> Rows(IEnumerable<double[]> rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
        var (size, causes) = (effects.Length, Rows(Centred([.. effects, .. shared]).Rows));
        var lengths = causes.RowNorms(2).Map(length => length > 0 ? length : 1);
        causes.MapIndexedInplace((i, _, value) => value / lengths[i]);

        // A little ridge keeps draws that do not span the space from making it singular.
        var gram = causes.TransposeAndMultiply(causes) + (1e-12 * Matrix<double>.Build.DenseIdentity(causes.RowCount));
        var slopes = gram.Solve(causes.TransposeAndMultiply(Rows(Centred(pulls).Rows)))
            .MapIndexed((i, _, value) => value / lengths[i]).SubMatrix(0, size, 0, size);
        var symmetric = (slopes + slopes.Transpose()) / slopes.FrobeniusNorm();
        var axes = symmetric.ForAll(double.IsFinite)
            ? symmetric.Evd(Symmetricity.Symmetric).EigenVectors.Transpose()
            : Matrix<double>.Build.DenseIdentity(size);
        var fit = Of((axes * Rows(effects)).ToRowArrays(), (axes * Rows(pulls)).ToRowArrays(), shared);
        return (fit, axes.ToRowMajorArray());
    }

    public static double Slope(double[] y, double[] x)
    {
        var rows = Centred([y, x]).Rows;
        return Dot(rows[0], rows[1]) / Dot(rows[1], rows[1]) is var slope && double.IsFinite(slope) ? slope : 0;
    }

    private static (double[][] Rows, double[] Means) Centred(IEnumerable<double[]> rows)
    {
        double[][] all = [.. rows];
        var means = Array.ConvertAll(all, row => row.Average());
        return ([.. all.Select((row, i) => Array.ConvertAll(row, value => value - means[i]))], means);
    }

    private static double Dot(double[] x, double[] y)
    {
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    private static void Add(double[] sum, double factor, double[] x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            sum[i] += factor * x[i];
        }
    }

    // The residual sum of squares of a pull on its effect, were these components of the two also taken out.
    private double Left(int i, double ofEffect, double ofPull)
    {
        var squares = Dot(_effects[i], _effects[i]) - (ofEffect * ofEffect);
        var product = Dot(_effects[i], _pulls[i]) - (ofEffect * ofPull);
        var left = Dot(_pulls[i], _pulls[i]) - (ofPull * ofPull) - (squares > 0 ? product * product / squares : 0);
        return Math.Max(0, left);
    }

    private void Offer(int candidate, double[] unit, double leastGain)
    {
        var (weights, before) = (new double[_taken.Count + 1], Dot(unit, unit));
        weights[^1] = 1;
        foreach (var axis in _axes)
        {
            var overlap = Dot(unit, axis.Unit);
            Add(unit, -overlap, axis.Unit);
            Add(weights, -overlap, axis.Weights);
        }

        var length = Math.Sqrt(Dot(unit, unit));
        if (!(length * length > 1e-12 * before))
        {
            return;
        }

        (unit, weights) = (Array.ConvertAll(unit, x => x / length), Array.ConvertAll(weights, x => x / length));
        var ofEffects = Array.ConvertAll(_effects, row => Dot(row, unit));
        var ofPulls = Array.ConvertAll(_pulls, row => Dot(row, unit));
        double Gain(int i) => Left(i, 0, 0) is var left && left > 1e-9 * _totals[i]
            ? 1 - (Left(i, ofEffects[i], ofPulls[i]) / left)
            : 0;
        if (Enumerable.Range(0, _effects.Length).Average(Gain) > leastGain)
        {
            _taken.Add(candidate);
            _axes.Add((unit, weights, ofEffects, ofPulls));
            for (var i = 0; i < _effects.Length; i++)
            {
                Add(_effects[i], -ofEffects[i], unit);
                Add(_pulls[i], -ofPulls[i], unit);
            }
        }
    }
}
