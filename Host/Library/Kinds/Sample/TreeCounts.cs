using Poise.Sampling;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>How a chain's trees fared after warm-up.</summary>
/// <param name="MeanSteps">Leapfrog steps a tree.</param>
/// <param name="Saturated">The trees that the depth limit cut short.</param>
/// <param name="Bfmi">The E-BFMI.</param>
internal sealed record TreeCounts(double MeanSteps, long Saturated, double Bfmi)
{
    public static TreeCounts Of(Tally tally, long iterations) =>
        new(
            (double)tally.GradientEvaluations / iterations,
            tally.SaturatedTrees,
            tally.Energy.FractionOfMissingInformation);
}
