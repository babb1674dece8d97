using MathNet.Numerics.Statistics;

namespace Poise.Hosting.Kinds.Replicated;

/// <summary>Estimates from independent replications.</summary>
internal static class Estimates
{
    public static Estimate Mean<T>(IReadOnlyCollection<T> replications, Func<T, double> measure)
    {
        var (mean, variance) = StreamingStatistics.MeanVariance(replications.Select(measure));
        return new(mean, Math.Sqrt(variance / replications.Count));
    }

    /// <summary>−k / log ρ, with its error by the delta method. It is not defined unless ρ lies in (0, 1).</summary>
    public static Estimate ConvergenceTime(Estimate autocorrelation, int lag)
    {
        var (rho, log) = (autocorrelation.Value, Math.Log(autocorrelation.Value));
        return rho is > 0 and < 1
            ? new(-lag / log, autocorrelation.StandardError * lag / (rho * log * log))
            : new(double.NaN, double.NaN);
    }
}
