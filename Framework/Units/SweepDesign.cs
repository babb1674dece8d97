using Poise.Sampling;

namespace Poise.Units;

/// <summary>What the replications of one curve share.</summary>
/// <param name="Sampler">What is sampled.</param>
/// <param name="Scales">A lane for each.</param>
/// <param name="Functionals">What to measure the autocorrelation of.</param>
/// <param name="Lags">The lags to measure it at.</param>
/// <param name="MeasuresMultivariateEss">Whether to measure that too.</param>
internal sealed record SweepDesign(
    Sampler Sampler,
    IReadOnlyList<double> Scales,
    IReadOnlyList<Functional> Functionals,
    IReadOnlyList<int> Lags,
    bool MeasuresMultivariateEss)
{
    public int BatchCapacity => Math.Max(256, 8 * Sampler.Dimension);

    /// <summary>About how many numbers a replication holds.</summary>
    public double Size => Scales.Count * (Sampler.Dimension + ((double)Functionals.Count * Lags.Max()) + BatchSize);

    private double BatchSize =>
        MeasuresMultivariateEss ? (double)Sampler.Dimension * (BatchCapacity + Sampler.Dimension) : 0;
}
