using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Kinds.Replicated;
using Poise.Sampling;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>From finished replications to a <see cref="SweepResult"/>.</summary>
internal static class SweepSummary
{
    // A convergence time T is understated by about 5T/n.
    private const double LongestUnbiasedShare = 0.01;

    public static SweepResult Of(SweepOutline outline, IReadOnlyList<ReplicationRecord[]> records, Remarks remarks)
    {
        var curves = outline.Curves.Zip(records, (curve, replications) => new SweepCurve(curve.Acceptance)
        {
            Dimension = curve.Dimension,
            Theory = curve.Theory,
            Points =
            [
                .. outline.Scales.Select(
                    (scale, lane) =>
                        Point(outline, curve, scale, Array.ConvertAll(replications, record => record.Lanes[lane]))),
            ],
            Optimum = CurveOptimum.Find(outline.Scales, replications, outline.Iterations, outline.UsesGradients),
        }).ToList();

        var total =
            Tally.Total(records.SelectMany(curve => curve).SelectMany(record => record.Lanes, (_, lane) => lane.Tally));
        FaultWarnings.AddInvalid(total, outline.Parameters, remarks);
        if (total.Divergences > 0)
        {
            remarks.Warn($"{Wording.Count(total.Divergences)} trajectories diverged, over all scales. "
                + "They count as rejections.");
        }

        AddWarnings(outline, curves, remarks);
        return new() { Functionals = outline.Functionals, Curves = curves, Conclusion = SweepConclusion.Of(curves) };
    }

    private static SweepPoint Point(SweepOutline outline, CurveOutline curve, double scale, LaneRecord[] lanes)
    {
        double steps = outline.Iterations;
        Estimate[] times =
        [
            .. outline.Functionals.Select(
                (_, i) =>
                    Estimates.ConvergenceTime(Estimates.Mean(lanes, lane => lane.Autocorrelations[i]), outline.Lag)),
        ];
        var multivariate =
            outline.MeasuresMultivariateEss ? Estimates.Mean(lanes, lane => lane.MultivariateEss) : (Estimate?)null;

        // Without a multivariate ESS, that of an AR(1) chain as slow as the slowest functional.
        var ess = multivariate?.Value
            ?? steps * Math.Tanh(0.5 / times.Select(time => time.Value).DefaultIfEmpty(double.NaN).Max());
        return new()
        {
            Scale = scale,
            AcceptanceRate = Estimates.Mean(lanes, lane => lane.Tally.Accepted / steps),
            Esjd = Estimates.Mean(lanes, lane => lane.SquaredJumps / steps),
            EsjdPerGradient = outline.UsesGradients
                ? Estimates.Mean(lanes, lane => lane.SquaredJumps / lane.Tally.GradientEvaluations)
                : null,
            ConvergenceTimes = times,
            MultivariateEss = multivariate,
            Cost = curve.UsesCoins
                ? FactoryCosts.Of(Tally.Total(lanes.Select(lane => lane.Tally)), ess * lanes.Length)
                : null,
        };
    }

    private static void AddWarnings(SweepOutline outline, List<SweepCurve> curves, Remarks remarks)
    {
        var points = curves.SelectMany(curve => curve.Points).ToList();
        var slow = outline.Functionals.Where(
            (_, i) => points.Exists(
                point => point.ConvergenceTimes[i].Value > LongestUnbiasedShare * outline.Iterations)).ToList();
        if (slow.Count > 0)
        {
            remarks.Warn(
                $"The convergence time of {Wording.List(slow)} is not small beside the "
                + $"{Wording.Count(outline.Iterations)} iterations, "
                + "so it is understated. Use longer chains.");
        }

        if (curves.FindAll(curve => curve.Optimum is { AtEdge: true }) is { Count: > 0 } edges)
        {
            remarks.Warn(
                $"The best scale of {Wording.List(edges.Select(curve => curve.Acceptance).Distinct())} is at an end of "
                + "the grid, so the optimum may lie beyond it. Widen \"scales\".");
        }

        if (points.FindAll(point => point.AcceptanceRate.Value == 0) is { Count: > 0 } stuck)
        {
            remarks.Warn(
                "No move was accepted at scale "
                + $"{Wording.List(stuck.Select(point => Wording.Number(point.Scale)).Distinct())}. "
                + "Use smaller scales, or \"covariance\": \"pilot\".");
        }

        if (points.Exists(point => point.MultivariateEss is { Value: double.NaN }))
        {
            remarks.Warn("At some scales the chains are too short beside their autocorrelation for a multivariate ESS. "
                + "Use longer chains.");
        }

        if (outline.Units == 1)
        {
            remarks.Note("One replication gives no standard errors or intervals.");
        }
    }
}
