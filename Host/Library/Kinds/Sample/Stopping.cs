using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Applies a stopping rule.</summary>
internal static class Stopping
{
    // Each stage aims a little past the goal, so that few tests are needed and none decides on noise alone.
    private const double Margin = 1.05, LeastGrowth = 1.1, MostGrowth = 8, BlindGrowth = 2;

    /// <summary>A chain that has not moved in this many steps is not waited for.</summary>
    private const long Patience = 10_000;

    /// <summary>The iterations at which to test next, whatever the cap; null to stop.</summary>
    public static long? NextTest(StoppingRule stop, SampleResult result, Remarks remarks)
    {
        var (ess, required) = (result.Summary.MultivariateEss, result.Summary.RequiredEss);
        var length = Count(result.Iterations, "iteration");
        var goal = $"the {Count(required)} that precision {Number(stop.Precision)} needs";
        if (ess >= required)
        {
            remarks.Note(
                $"Stopped after {length} of each chain: the multivariate ESS of {Count(ess)} has reached {goal}.");
            return null;
        }

        if (result.Iterations >= Patience && result.Summary.Variables.Any(variable => variable.StuckChains is not null))
        {
            remarks.Note($"Stopped after {length} of each chain: more would not help a chain that is stuck.");
            return null;
        }

        if (result.Iterations >= stop.MaxIterations)
        {
            var state = ess > 0 ? $"of {Count(ess)} is short of {goal}" : "cannot be estimated yet";
            remarks.Warn(
                $"Stopped at the cap of {length}: the multivariate ESS {state}. Raise stop.maxIterations and resume.");
            return null;
        }

        var growth = double.IsNaN(ess / required)
            ? BlindGrowth
            : Math.Clamp(Margin * required / ess, LeastGrowth, MostGrowth);
        return (long)Math.Ceiling(growth * result.Iterations);
    }
}
