using MathNet.Numerics.Statistics;
using Poise.Methods.Tempering;
using Poise.Spaces;
using static Poise.Wording;

namespace Poise.Checks;

/// <summary>Whether a target's draws of blocks and of its prior agree with its densities.</summary>
/// <param name="target">The target.</param>
/// <param name="view">A view of it.</param>
/// <param name="points">Free points in the bulk.</param>
internal sealed class DrawChecks(ITarget target, TargetView view, Func<double[][]> points)
{
    private const int Trials = 20_000, PointsTried = 2;

    private readonly RandomSource _random = new(9);

    private ParameterSpace Space => view.Space;

    public IEnumerable<Check> All()
    {
        if (target is IConditionalTarget conditional)
        {
            yield return new("exact blocks", () => conditional.ExactBlocks
                .SelectMany(
                    (_, block) => points().Take(PointsTried)
                        .Select(point => FindBlockFailure(conditional, block, point)))
                .FirstOrDefault(failure => failure is not null));
        }

        if (PriorReference.Exists(target))
        {
            yield return new("prior", FindPriorFailure);
        }
    }

    private static double Share(double logRatio) => logRatio > double.NegativeInfinity
        ? Math.Exp(Math.Min(0, logRatio))
        : 0;

    private string? FindBlockFailure(IConditionalTarget conditional, int block, double[] free)
    {
        var names = conditional.ExactBlocks[block];
        if (names.FirstOrDefault(name => Space.IndicesOf(name).Length == 0) is { } unknown)
        {
            return $"ExactBlocks names \"{unknown}\", which is no parameter.";
        }

        int[] indices = [.. names.SelectMany(Space.IndicesOf)];
        var (start, draws) = (Space.Point(free), new List<double[]>());
        for (var trial = 0; trial < Trials; trial++)
        {
            double[] point = [.. start];
            conditional.DrawBlock(block, _random, point);
            var other = Enumerable.Range(0, point.Length).Except(indices).FirstOrDefault(i => point[i] != start[i], -1);
            if (other >= 0)
            {
                return $"the draw of {List(names)} also changes {Space.Parameters[other].Name}.";
            }

            draws.Add(Space.Free(point));
            if (!draws[^1].All(double.IsFinite))
            {
                return $"a draw of {List(names)} lies outside the declared bounds, or is not whole where it should be.";
            }

            Space.SpreadIntegers(draws[^1], _random);
        }

        // Only a density can tell, or a bound whose coin stays the same.
        var canTell = view.HasDensity || (!view.IsEstimated && indices.All(i => !Space.Parameters[i].AffectsCoin));
        return canTell && Drift(draws, indices) is > Check.Tolerance and var errors
            ? $"the draws of {List(names)} do not follow the density given the rest of {Space.Describe(free)}, "
                + $"by {Fixed(errors, 0)} standard errors."
            : null;
    }

    // From right draws a Metropolis step is reversible, so whatever changes sign with its direction has mean 0.
    private double Drift(List<double[]> draws, int[] indices)
    {
        var steps = Array.ConvertAll(
            indices, i => draws.Select(draw => draw[i]).StandardDeviation() / Math.Sqrt(indices.Length));
        var (climb, shifts) = (new RunningStatistics(), Array.ConvertAll(indices, _ => new RunningStatistics()));
        foreach (var draw in draws)
        {
            double[] moved = [.. draw];
            for (var k = 0; k < indices.Length; k++)
            {
                moved[indices[k]] += steps[k] * _random.NextNormal();
            }

            var logRatio = view.LogWeight(moved) - view.LogWeight(draw);
            climb.Push(Share(logRatio) > 0 ? Share(logRatio) * Math.Tanh(logRatio) : 0);
            for (var k = 0; k < indices.Length; k++)
            {
                shifts[k].Push(Share(logRatio) * (moved[indices[k]] - draw[indices[k]]));
            }
        }

        return shifts.Append(climb).Max(Check.Errors);
    }

    // For normalised p and q, the means of min(1, q/p) under p and of min(1, p/q) under q are both their overlap.
    private string? FindPriorFailure()
    {
        var prior = new PriorReference(new(view.Name, target), Space);
        var gaussian = new GaussianMixture([prior.Outline(_random)]);
        var (free, difference) = (new double[Space.Dimension], new RunningStatistics());
        double Overlap(Reference from, Reference to)
        {
            from.Draw(_random, free);
            return Share(to.LogDensity(free, gradient: []) - from.LogDensity(free, gradient: []));
        }

        for (var trial = 0; trial < Trials; trial++)
        {
            difference.Push(Overlap(prior, gaussian) - Overlap(gaussian, prior));
        }

        // Where the two hardly overlap, a few rare terms are all that the means rest on.
        return Check.Errors(difference) > Check.Tolerance && Math.Abs(difference.Mean) > 1e-3
            ? "LogPrior is not the normalised log density of DrawPrior's draws, so the evidence would be wrong. "
                + "Keep every constant, in LogDensity too."
            : null;
    }
}
