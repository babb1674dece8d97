namespace Poise.Plugins.Targets.Noisy;

/// <summary>yₜ ~ N(0, exp hₜ).</summary>
[Target("stochastic-volatility", Description = "Returns whose log variance is an autoregression, by particle filter.")]
internal sealed class StochasticVolatility : StateSpaceModel
{
    protected override double TypicalState(double[] series, Remarks remarks)
    {
        double mean = series.Average(), meanSquare = series.Average(value => value * value);
        if (mean * mean > meanSquare / 2)
        {
            remarks.Warn(
                $"The column \"{Column}\" lies far from 0, but the model is for returns with mean 0. "
                + "If it holds prices, give the differences of their logarithms.");
        }

        return meanSquare > 0
            ? Math.Log(meanSquare)
            : throw new InputException("column", $"\"{Column}\" is 0 throughout. Name a column of returns.");
    }

    protected override void Weigh(double observation, ReadOnlySpan<double> states, Span<double> logWeights)
    {
        var logSquare = 2 * Math.Log(Math.Abs(observation));
        for (var i = 0; i < states.Length; i++)
        {
            logWeights[i] = -(states[i] + Math.Exp(logSquare - states[i])) / 2;
        }
    }
}
