using Poise.Sampling;
using Poise.Spaces;

namespace Poise.Tuning;

/// <summary>A mean that warm-up steers the scale to. It falls as the scale grows, so tuning cannot collapse.</summary>
/// <param name="Value">The mean to reach.</param>
/// <param name="Slope">−d mean / d log(scale) there.</param>
/// <param name="IsEnvelope">Whether it is the mean of min(1, z), and not the rule's own acceptance rate.</param>
internal readonly record struct ScaleGoal(double Value, double Slope, bool IsEnvelope = false)
{
    /// <summary>Null if nothing that the sampler can observe will do.</summary>
    public static ScaleGoal? For(Sampler sampler, double rate)
    {
        var plain = new ScaleGoal(rate, sampler.Scaling.EfficiencyPower * rate);
        if (sampler.Mover.Tunes == Tunes.Trajectories)
        {
            return ForTrajectories(rate);
        }

        if (sampler.Balance is null)
        {
            return plain;
        }

        // The slope at the optimum is too steep for a rate near the highest, where the shortfall grows as √θ.
        var curve = new RateCurve(sampler);
        if (curve.IsMonotone)
        {
            return plain with { Slope = Math.Min(plain.Slope, sampler.Scaling.StepPower * (curve.Highest - rate)) };
        }

        // A rule may reject tiny moves, so that its rate falls to 0 with the scale. The envelope of all rules never
        // does. A factory does not know z, and is then tuned by measurement.
        if (sampler.Weight == Weight.Bound)
        {
            return null;
        }

        const double Change = 1.05;
        var (scale, envelope) = (curve.LargestScaleWith(rate), new RateCurve(sampler, new Envelope()));
        var slope = (envelope.At(scale / Change) - envelope.At(scale * Change)) / (2 * Math.Log(Change));
        return new(envelope.At(scale), slope, IsEnvelope: true);
    }

    /// <summary>A leapfrog step's error, and so the shortfall from 1, grows as the step's square.</summary>
    public static ScaleGoal ForTrajectories(double acceptance) => new(acceptance, 2 * (1 - acceptance));

    /// <summary>The goal on a curve of the same shape, scaled to pass through another mean.</summary>
    public ScaleGoal ScaledTo(double value) => this with { Value = value, Slope = Slope * value / Value };
}
