using MathNet.Numerics.Statistics;

namespace Poise.Checks;

/// <summary>A named test of a plugin, which returns what is wrong or null.</summary>
internal sealed record Check(string Name, Func<string?> FindFailure)
{
    /// <summary>A statistical check fails beyond this many standard errors.</summary>
    public const double Tolerance = 5;

    /// <summary>How many standard errors a mean is from 0.</summary>
    public static double Errors(RunningStatistics values) =>
        values.Mean == 0 ? 0 : Math.Abs(values.Mean) / Math.Sqrt(values.Variance / values.Count);

    public CheckOutcome Run()
    {
        try
        {
            return new(Name, FindFailure());
        }
        catch (Exception error)
        {
            return new(
                Name,
                error is RunException or InputException
                    ? error.Message
                    : $"it threw {error.GetType().Name}: {error.Message}");
        }
    }
}
