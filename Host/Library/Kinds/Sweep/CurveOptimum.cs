using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>
/// The peak of a measured efficiency curve, from a polynomial in log scale through the points near it. The scales of a
/// replication share their noise, so the intervals come from a jackknife that leaves out whole replications.
/// </summary>
internal static class CurveOptimum
{
    private const int MostGroups = 40;
    private const double NearPeak = 0.8;

    public static SweepOptimum? Find(
        IReadOnlyList<double> scales, ReplicationRecord[] replications, long iterations, bool perGradient)
    {
        (double Efficiency, double Rate) Measure(IEnumerable<ReplicationRecord> some, int lane)
        {
            var lanes = some.Select(record => record.Lanes[lane]).ToList();
            var steps = (double)iterations * lanes.Count;
            var cost = perGradient ? lanes.Sum(l => l.Tally.GradientEvaluations) : steps;
            return (lanes.Sum(l => l.SquaredJumps) / cost, lanes.Sum(l => l.Tally.Accepted) / steps);
        }

        var grid = Enumerable.Range(0, scales.Count).DistinctBy(lane => scales[lane]).OrderBy(lane => scales[lane])
            .Select(lane => (Lane: lane, Measure(replications, lane).Efficiency)).Where(point => point.Efficiency > 0)
            .ToList();
        if (grid.Count < 3)
        {
            return null;
        }

        var peak = grid.IndexOf(grid.MaxBy(point => point.Efficiency));
        var middle = Math.Clamp(peak, 1, grid.Count - 2);
        var near =
            grid.Where((point, i) => Math.Abs(i - middle) <= 1 || point.Efficiency >= NearPeak * grid[peak].Efficiency)
            .Select(point => point.Lane).ToList();
        var logScales = near.Select(lane => Math.Log(scales[lane] / scales[grid[peak].Lane])).ToArray();
        (double LogScale, double Rate) Peak(IEnumerable<ReplicationRecord> some)
        {
            var measures = near.ConvertAll(lane => Measure(some, lane));
            var degree = Math.Clamp(near.Count - 2, 2, near.Count > 8 ? 4 : 3);
            var efficiency = Fit.Polynomial(logScales, [.. measures.Select(measure => measure.Efficiency)], degree);
            var best = Generate.LinearSpaced(20_001, logScales[0], logScales[^1])
                .MaxBy(x => Polynomial.Evaluate(x, efficiency));
            var rate = Fit.Polynomial(logScales, [.. measures.Select(measure => measure.Rate)], degree);
            return (best, Polynomial.Evaluate(best, rate));
        }

        var whole = Peak(replications);
        var groups = Math.Min(MostGroups, replications.Length);
        var leftOut = Enumerable.Range(0, groups > 1 ? groups : 0)
            .Select(group => Peak(replications.Where((_, i) => i % groups != group))).ToList();
        var logScale = Around(whole.LogScale, leftOut.ConvertAll(one => one.LogScale));
        double Scale(double log) => scales[grid[peak].Lane] * Math.Exp(log);
        return new()
        {
            Scale = new(Scale(logScale.Value), Scale(logScale.Lower), Scale(logScale.Upper)),
            AcceptanceRate = Around(whole.Rate, leftOut.ConvertAll(one => one.Rate)),
            AtEdge = (whole.LogScale <= logScales[0] && near[0] == grid[0].Lane)
                || (whole.LogScale >= logScales[^1] && near[^1] == grid[^1].Lane),
        };
    }

    private static Interval Around(double value, List<double> leftOut)
    {
        var count = leftOut.Count;
        var margin = count == 0
            ? double.NaN
            : StudentT.InvCDF(0, 1, count - 1, 0.975) * Math.Sqrt(
                (count - 1.0) / count * leftOut.Sum(one => Math.Pow(one - leftOut.Average(), 2)));
        return new(value, value - margin, value + margin);
    }
}
