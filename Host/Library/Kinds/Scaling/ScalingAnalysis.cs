using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Running;
using Poise.Scaling;

namespace Poise.Hosting.Kinds.Scaling;

/// <summary>Works out each rule's optima and its curve.</summary>
internal sealed class ScalingAnalysis(ScalingPlan plan)
{
    private const int CurvePoints = 80;

    public ScalingResult Run(RunContext context)
    {
        var catalog = plan.Checks.Binder.Catalog;
        var metropolis =
            new ScalingAnalyzer((IAcceptanceFunction)catalog.Create(catalog.Find("metropolis")!), plan.Law);
        var dimensions = plan.Resolved.Dimensions ?? [];
        var optima = new ScalingOptimum[plan.Analyzers.Length * (dimensions.Count + 1)];
        for (var d = 0; d <= dimensions.Count; d++)
        {
            int? dimension = d < dimensions.Count ? dimensions[d] : null;
            var lengths = dimension is { } finite && plan.OwnNoise is { } walk
                ? plan.Checks.Ask(plan.Resolved.Proposal, () => NoiseLengths.Simulated(walk, finite))
                : null;
            var (reference, referenceNoise) = Optimum(metropolis, dimension, lengths);
            for (var i = 0; i < plan.Analyzers.Length; i++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                var (rule, analyzer) = (plan.Resolved.Acceptance[i], plan.Analyzers[i]);
                optima[(i * (dimensions.Count + 1)) + d] = plan.Checks.Ask(rule, () =>
                {
                    var (point, noise) = Optimum(analyzer, dimension, lengths);
                    return new ScalingOptimum(rule.Name)
                    {
                        Dimension = dimension,
                        Point = ForTarget(point),
                        NoiseVariance = noise,
                        Efficiency = point.Speed / reference.Speed * (noise / referenceNoise ?? 1),
                        Range = rule.Range,
                    };
                });
            }
        }

        ScalingCurve[] curves =
            [.. plan.Analyzers.Select((analyzer, i) => Curve(plan.Resolved.Acceptance[i].Name, analyzer, metropolis))];
        var conclusion = ScalingConclusion.Of(optima);
        return new() { Optima = optima, Curves = curves, Information = plan.Information, Conclusion = conclusion };
    }

    private (ScalingPoint Point, double? Noise) Optimum(
        ScalingAnalyzer analyzer, int? dimension, List<(double, double)>? lengths)
    {
        double BestNoise() => lengths is null
            ? analyzer.OptimalNoiseVariance(dimension)
            : analyzer.OptimalNoiseFor(lengths);
        double? noise = plan.Resolved.Noisy ? BestNoise() : null;
        analyzer = analyzer.UnderNoise(noise ?? 0);
        return (lengths is null ? analyzer.Optimum(dimension) : analyzer.OptimumFor(lengths), noise);
    }

    // The scales reach well past every optimum, to where hardly a move is accepted.
    private ScalingCurve Curve(string name, ScalingAnalyzer analyzer, ScalingAnalyzer metropolis)
    {
        var noise = plan.Resolved.Noisy ? analyzer.OptimalNoiseVariance() : 0;
        (analyzer, metropolis) = (analyzer.UnderNoise(noise), metropolis.UnderNoise(noise));
        var (points, relative) = (new ScalingPoint[CurvePoints], new double[CurvePoints]);
        for (var i = 0; i < CurvePoints; i++)
        {
            var point = analyzer.At(plan.Law.Scale(theta: 64) * (i + 1) / CurvePoints);
            (points[i], relative[i]) = (ForTarget(point), point.Speed / metropolis.At(point.Scale).Speed);
        }

        return new(name) { Points = points, RelativeSpeeds = relative };
    }

    private ScalingPoint ForTarget(ScalingPoint point) => ProductTheory.Rescale(point, plan.Information ?? 1);
}
