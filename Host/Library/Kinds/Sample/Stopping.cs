namespace Poise.Hosting.Kinds.Sample;

/// <summary>Applies a stopping rule.</summary>
internal static class Stopping
{
    /// <summary>The iterations to run to next; null to stop.</summary>
    public static long? NextLength(StoppingRule? stop, SampleResult result, Remarks remarks)
    {
        var (ess, required) = (result.Summary.MultivariateEss, result.Summary.RequiredEss);
        if (stop is null)
        {
            return null;
        }

        var goal = $"the {Wording.Count(required)} that precision {Wording.Number(stop.Precision)} needs";
        if (ess >= required)
        {
            remarks.Note(
                $"Stopped after {Wording.Count(result.Iterations, "iteration")} of each chain: "
                + $"the multivariate ESS of {Wording.Count(ess)} has reached {goal}.");
            return null;
        }

        if (result.Iterations >= stop.MaxIterations)
        {
            remarks.Warn(
                $"Stopped at the cap of {Wording.Count(result.Iterations, "iteration")}: "
                + $"the multivariate ESS of {Wording.Count(ess)} is short of {goal}. Raise stop.maxIterations and resume.");
            return null;
        }

        // Aims a little past the goal, so that few tests are needed and none decides on noise alone.
        var growth = double.IsNaN(ess / required) ? 2 : Math.Clamp(1.05 * required / ess, 1.1, 8);
        return (long)Math.Min(stop.MaxIterations, Math.Ceiling(growth * result.Iterations));
    }
}
