namespace Poise.Plugins.Targets.Noisy;

/// <summary>
/// yₜ ~ N(hₜ, sd²). A Kalman filter knows its likelihood, which makes it the test of the particle filter.
/// </summary>
[Target(
    "linear-state-space",
    Description = "An autoregression seen through Gaussian noise, by particle filter, for study.")]
internal sealed class LinearStateSpace : StateSpaceModel
{
    [Option("The standard deviation of an observation around its state.", Above = 0)]
    public double Sd { get; init; } = 1;

    protected override double TypicalState(double[] series, Remarks remarks) => series.Average();

    protected override void Weigh(double observation, ReadOnlySpan<double> states, Span<double> logWeights)
    {
        var halfPrecision = 0.5 / (Sd * Sd);
        for (var i = 0; i < states.Length; i++)
        {
            logWeights[i] = -halfPrecision * (observation - states[i]) * (observation - states[i]);
        }
    }
}
