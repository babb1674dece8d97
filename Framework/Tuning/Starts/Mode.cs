using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>A local maximum of the density in free coordinates, with a Gaussian fitted there.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="LogDensity">Its height.</param>
/// <param name="Factor">The Gaussian's covariance.</param>
/// <param name="LogMass">The mass around it, up to a constant, by importance sampling from the Gaussian.</param>
/// <param name="Error">The mean error of the Gaussian's log density over its own draws.</param>
internal sealed record Mode(double[] Point, double LogDensity, Preconditioner Factor, double LogMass, double Error)
{
    private const int Draws = 32;

    /// <summary>Whether the Gaussian describes the bulk, as it does not in a funnel's neck.</summary>
    public bool Fits => Error < 0.5 + (Point.Length / 10.0);

    /// <summary>Whether it fits so well that chains can start from its draws, with no scout sent.</summary>
    public bool IsGaussian => Error < 0.7 + (Point.Length / 50.0);

    /// <summary>Null if the budget does not reach.</summary>
    public static Mode? Weigh(
        Probe probe, double[] point, double logDensity, Preconditioner factor, RandomSource random)
    {
        if (probe.Remaining < Draws)
        {
            return null;
        }

        double[] noise = new double[point.Length], logWeights = new double[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            random.FillNormal(noise);
            var drop = logDensity - probe.At(Probe.Moved(point, 1, factor.Times(noise)));
            logWeights[draw] = (VectorMath.Dot(noise, noise) / 2) - drop;
        }

        var largest = logWeights.Max();
        var logMass =
            logDensity + factor.LogDeterminant + largest + Math.Log(logWeights.Average(log => Math.Exp(log - largest)));
        var error = logWeights.Average(log => Math.Min(Math.Abs(log), 5 + point.Length));
        return double.IsFinite(logMass) ? new(point, logDensity, factor, logMass, error) : null;
    }

    /// <summary>Whether a point lies within one standard deviation of it.</summary>
    public bool IsNear(double[] free) => Factor.SquaredDistance(Point, free, new double[free.Length]) < 1;
}
