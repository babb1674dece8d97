using Poise.Numerics;

namespace Poise.Tuning.Covariance;

/// <summary>Points with the gradients of the log density there, each less its mean. A row is a point.</summary>
internal sealed class ScoredDraws
{
    private ScoredDraws(double[][] points, double[][] gradients) => (Points, Gradients) = (points, gradients);

    public double[][] Points { get; }

    public double[][] Gradients { get; }

    public int Count => Points.Length;

    public int Dimension => Points[0].Length;

    public static ScoredDraws Centred(IReadOnlyList<double[]> points, IReadOnlyList<double[]> gradients) =>
        new(Centred(points), Centred(gradients));

    public static double[] SquaresByCoordinate(double[][] rows) => ProductsByCoordinate(rows, rows);

    /// <summary>The same draws in a preconditioner's whitened coordinates.</summary>
    public ScoredDraws Whitened(Preconditioner preconditioner)
    {
        var origin = new double[Dimension];
        double[][] points = new double[Count][], gradients = new double[Count][];
        for (var j = 0; j < Count; j++)
        {
            preconditioner.Whiten(origin, Points[j], points[j] = new double[Dimension]);
            preconditioner.MultiplyTransposed(Gradients[j], gradients[j] = new double[Dimension]);
        }

        return new(points, gradients);
    }

    /// <summary>The root mean square of a gradient's coordinates.</summary>
    public double Steepness() => Math.Sqrt(Squares(Gradients) / Count / Dimension);

    /// <summary>The standard deviation of a round Gaussian that they come from, however little they spread.</summary>
    public double Width() => Math.Sqrt(Math.Sqrt(Squares(Points) / Squares(Gradients)));

    /// <summary>
    /// One less the correlation of the points with their negated gradients. It is 0 when they come from a round
    /// Gaussian, and rises with the Fisher divergence from the nearest one.
    /// </summary>
    public double Misfit()
    {
        var products = Points.Zip(Gradients, (x, g) => VectorMath.Dot(x, g)).Sum();
        return 1 + (products / Math.Sqrt(Squares(Points) * Squares(Gradients)));
    }

    /// <summary>The same correlation for each coordinate alone.</summary>
    public double[] Correlations()
    {
        double[] spreads = SquaresByCoordinate(Points), slopes = SquaresByCoordinate(Gradients);
        var products = ProductsByCoordinate(Points, Gradients);
        return [.. products.Select((product, i) => -product / Math.Sqrt(spreads[i] * slopes[i]))];
    }

    private static double[] ProductsByCoordinate(double[][] first, double[][] second)
    {
        double[] sums = new double[first[0].Length], products = new double[first[0].Length];
        for (var j = 0; j < first.Length; j++)
        {
            Elementwise.Multiply(first[j], second[j], products);
            VectorMath.AddScaled(sums, 1, products);
        }

        return sums;
    }

    private static double Squares(double[][] rows) => rows.Sum(row => VectorMath.Dot(row, row));

    // The first row is taken off first, so that a coordinate far from 0 keeps its digits.
    private static double[][] Centred(IReadOnlyList<double[]> rows)
    {
        var mean = new double[rows[0].Length];
        var centred = rows.Select(row => row.ToArray()).ToArray();
        foreach (var row in centred)
        {
            VectorMath.AddScaled(row, -1, rows[0]);
            VectorMath.AddScaled(mean, 1.0 / rows.Count, row);
        }

        Array.ForEach(centred, row => VectorMath.AddScaled(row, -1, mean));
        return centred;
    }
}
