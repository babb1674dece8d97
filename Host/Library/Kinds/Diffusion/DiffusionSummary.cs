using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Kinds.Replicated;
using Poise.Units;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Diffusion;

/// <summary>From finished replications to a <see cref="DiffusionResult"/>.</summary>
internal static class DiffusionSummary
{
    public static DiffusionResult Of(DiffusionPlan plan, IReadOnlyList<ReplicationRecord[]> records, Remarks remarks)
    {
        Dictionary<double, double> autocorrelations = [];
        double Limit(double time) => !plan.Langevin.HasVariance ? double.NaN
            : autocorrelations.TryGetValue(time, out var known) ? known
            : autocorrelations[time] = plan.Langevin.Autocorrelation(time);
        var comparisons = plan.Designs.Select((design, curve) =>
        {
            var (lanes, dimension) =
                (Array.ConvertAll(records[curve], record => record.Lanes[0]), design.Sampler.Dimension);
            FaultWarnings.AddInvalid(
                Sampling.Tally.Total(lanes.Select(lane => lane.Tally)), design.Sampler.Space.Variables, remarks);
            return new DiffusionComparison(design.Sampler.Rule.Name)
            {
                Dimension = dimension,
                Limit = plan.LimitPoints[curve],
                AcceptanceRate = Estimates.Mean(lanes, lane => (double)lane.Tally.Accepted / plan.Resolved.Iterations),
                Speed = Estimates.Mean(lanes, lane => lane.SquaredJumps / plan.Resolved.Iterations),
                Autocorrelations = [.. design.Lags.Select(lag => (double)lag / dimension).Select((time, k) =>
                    new DiffusionAutocorrelation(
                        time,
                        Estimates.Mean(lanes, lane => lane.Autocorrelations[k]),
                        Limit(plan.LimitPoints[curve].Speed * time)))],
            };
        }).ToList();
        var conclusion = Conclusion(comparisons);
        return new() { Information = plan.Information, Comparisons = comparisons, Conclusion = conclusion };
    }

    private static string Conclusion(List<DiffusionComparison> comparisons)
    {
        var last = comparisons.MaxBy(comparison => comparison.Dimension)!;
        var gap = last.Autocorrelations.Max(point => Math.Abs(point.Measured.Value - point.Limit));
        var agreement =
            double.IsNaN(gap) ? "" : $", and its autocorrelation is within {Fixed(gap, 3)} of the diffusion's";
        return $"In {Count(last.Dimension, "dimension")} {last.Acceptance} accepts "
            + $"{Fixed(last.AcceptanceRate.Value, 3)} of moves at speed {Number(last.Speed.Value, 3)}, "
            + $"against the diffusion's {Fixed(last.Limit.AcceptanceRate, 3)} and "
            + $"{Number(last.Limit.Speed, 3)}{agreement}.";
    }
}
