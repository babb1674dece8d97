namespace Poise.Plugins.Targets.CoinOnly;

/// <summary>
/// Takes each gap as one Euler step, N(x + Δ·sin(x − θ), Δ): cheap, and biased unless the gaps are short.
/// </summary>
[Target("sine-euler", Description = "The Euler approximation of sine-diffusion. It is biased: use it as a surrogate.")]
internal sealed class SineEuler : SinePath, IDensityTarget
{
    public double LogDensity(ReadOnlySpan<double> point)
    {
        var logDensity = 0.0;
        for (var i = 0; i < Gaps.Length; i++)
        {
            var error = Values[i + 1] - Values[i] - (Gaps[i] * Math.Sin(Values[i] - point[0]));
            logDensity -= error * error / (2 * Gaps[i]);
        }

        return logDensity;
    }
}
