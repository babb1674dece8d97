using Poise.Numerics;
using Poise.Tuning.Covariance;

namespace Poise.Tuning.Starts;

/// <summary>
/// The covariance of the Gaussian that the target resembles near a point. It is measured in a basis that each round
/// whitens further, so that it copes with any scaling and with near-collinearity.
/// </summary>
/// <param name="Factor">The better basis.</param>
/// <param name="IsSettled">Whether the old one was nearly as good.</param>
internal sealed record LocalShape(Preconditioner Factor, bool IsSettled)
{
    // The target is probed this many standard deviations away.
    private const double Reach = 0.1;

    private const int LargestFullFromValues = 100, ProbesForFewDirections = 24, Shrinkings = 12;
    private const double SettledRatio = 2, SlightestBend = 1e-8;

    /// <summary>Null where the target cannot be probed.</summary>
    public static LocalShape? At(Probe probe, Climber at, Preconditioner basis, int largestFull, RandomSource random) =>
        probe.HasGradient ? FromGradients(probe, at, basis, largestFull, random) : FromValues(probe, at, basis);

    private static LocalShape? FromGradients(
        Probe probe, Climber at, Preconditioner basis, int largestFull, RandomSource random)
    {
        var forFull = FisherFit.DrawsForFull(probe.Dimension);
        var isFull = probe.Dimension <= largestFull && 2 * forFull < probe.Remaining;
        List<double[]> points = [], gradients = [];
        var (reach, shrinkings, noise) = (Reach, 0, new double[probe.Dimension]);
        while (points.Count < (isFull ? forFull : ProbesForFewDirections))
        {
            random.FillNormal(noise);
            double[] point = Probe.Moved(at.Point, reach, basis.Times(noise)), gradient = new double[probe.Dimension];
            if (at.LogDensity - probe.At(point, gradient) < probe.Dimension + (1e-3 * Math.Abs(at.LogDensity)))
            {
                points.Add(point);
                gradients.Add(gradient);
            }
            else if (++shrinkings > Shrinkings)
            {
                return null;
            }
            else
            {
                reach /= 4;
            }
        }

        var draws = ScoredDraws.Centred(points, gradients);
        var before = draws.Whitened(basis);
        var factor = isFull
            ? basis.Times(FisherFit.WithDirections(before, Preconditioner.Identity(probe.Dimension).Widths()))
            : FisherFit.WithDirections(draws, basis.Widths());

        // Points and gradients that do not oppose each other show a saddle, or no curvature at all.
        var misfit = draws.Whitened(factor).Misfit();
        var isAlike =
            Math.Abs(Math.Log(before.Steepness() / draws.Whitened(factor).Steepness())) < Math.Log(SettledRatio);
        return misfit < 2
            ? new(factor, isAlike && before.Misfit() < misfit + 0.05 && misfit < (isFull ? 0.05 : 0.5))
            : null;
    }

    private static LocalShape? FromValues(Probe probe, Climber at, Preconditioner basis)
    {
        var sizes = AxisSizes.Of(probe, at.Point, at.LogDensity, basis);
        basis = basis.Times(Preconditioner.Diagonal(sizes));
        var dimension = probe.Dimension;
        if (dimension > LargestFullFromValues || probe.Remaining < (long)dimension * (dimension + 1))
        {
            return new(basis, sizes.All(size => size is > 1 / SettledRatio and < SettledRatio));
        }

        double Bend(double[] axis)
        {
            var ahead = probe.At(Probe.Moved(at.Point, Reach, axis));
            var behind = probe.At(Probe.Moved(at.Point, -Reach, axis));
            return ((2 * at.LogDensity) - ahead - behind) / (Reach * Reach);
        }

        var axes = basis.Columns().ToArray();
        var curvature = Array.ConvertAll(axes, _ => new double[dimension]);
        for (var i = 0; i < dimension; i++)
        {
            curvature[i][i] = Bend(axes[i]);
            for (var j = 0; j < i; j++)
            {
                var together = Bend(Probe.Moved(axes[i], 1, axes[j]));
                curvature[i][j] = curvature[j][i] = (together - curvature[i][i] - curvature[j][j]) / 2;
            }
        }

        if (!double.IsFinite(curvature.Sum(row => VectorMath.Dot(row, row))))
        {
            return null;
        }

        var (bends, directions) = Decompositions.Eigen(curvature);
        for (var k = 0; k < dimension; k++)
        {
            Elementwise.Scale(directions[k], 1 / Math.Sqrt(Math.Max(Math.Abs(bends[k]), SlightestBend)));
        }

        var factor = Preconditioner.FromColumns(directions.Select(direction => basis.Times(direction)));
        return new(factor, bends[0] > 1 / SettledRatio && bends[^1] < SettledRatio);
    }
}
