using Poise.Sampling;

namespace Poise.Tuning.Noise;

/// <summary>What warm-up aims for when a target is noisy or has a surrogate.</summary>
internal static class CostlyTuning
{
    /// <summary>A rate is well within reach below this share of the rate of vanishing steps.</summary>
    public const double ReachableShare = 0.9;

    // The squared jump does not see sticking, so in few dimensions the best ESS for the cost needs less noise than the
    // limit does. The curve follows the optima that Schmon, Deligiannidis, Doucet and Pitt (2021) found for Metropolis.
    private const double ShareInFewDimensions = 0.4, HalfwayDimension = 20;

    // A move that the surrogate rejects is nearly free, so longer steps pay. At half the usual rate a step keeps about
    // 85% of its efficiency, which is all that is lost if the surrogate turns out useless.
    private const double ScreenedShare = 0.5;

    private const double VanishingScale = 1e-9;

    /// <summary>The variance of the log estimate that gives most effective draws for the samples spent.</summary>
    public static double NoiseVariance(Setting setting)
    {
        var share = double.Lerp(ShareInFewDimensions, 1, setting.Dimension / (setting.Dimension + HalfwayDimension));
        return share * new ScalingAnalyzer(setting.Balance!).OptimalNoiseVariance();
    }

    /// <summary>The tuning of any sampler, before its noise is known.</summary>
    public static TuningPlan Plan(Sampler sampler)
    {
        if (sampler.NewScreen is null)
        {
            return TuningPlan.For(sampler);
        }

        var scale = new RateCurve(sampler, new Envelope()).LargestScaleWith(PassRate(sampler));
        return TuningPlan.For(sampler).Aiming(sampler, Rate(sampler, noiseVariance: 0)) with { Scale = scale };
    }

    /// <summary>
    /// The goal under noise: a rate that the config gave while it is well within reach, and else the best.
    /// </summary>
    public static ScaleGoal? Goal(TuningPlan plan, Sampler sampler, double noiseVariance)
    {
        var isKept = plan.IsRateGiven
            && plan.TargetRate < ReachableShare * HighestRate(sampler.Balance!, noiseVariance);
        var rate = isKept ? plan.TargetRate : Rate(sampler, noiseVariance);
        return rate is null ? null : ScaleGoal.For(sampler, rate.Value);
    }

    /// <summary>The rate of vanishing steps, if the log estimate is Gaussian.</summary>
    public static double HighestRate(IAcceptanceFunction function, double noiseVariance) =>
        new ScalingAnalyzer(function).UnderNoise(noiseVariance).At(VanishingScale).AcceptanceRate;

    /// <summary>The acceptance rate to aim for; null where only measurement can tell.</summary>
    private static double? Rate(Sampler sampler, double noiseVariance)
    {
        if (sampler.Balance is not { } balance)
        {
            return null;
        }

        if (sampler.NewScreen is null)
        {
            return new ScalingAnalyzer(balance, sampler.Scaling).UnderNoise(noiseVariance).Optimum(Dimension(sampler))
                .AcceptanceRate;
        }

        // Behind a perfect surrogate the rule sees the noise alone. One that rejects such moves has no rate to aim for.
        return new RateCurve(sampler).IsMonotone ? PassRate(sampler) * HighestRate(balance, noiseVariance) : null;
    }

    private static int? Dimension(Sampler sampler) =>
        sampler.Scaling == ScalingLaw.RandomWalk ? sampler.Dimension : null;

    private static double PassRate(Sampler sampler) =>
        ScreenedShare * new ScalingAnalyzer(new Envelope(), sampler.Scaling).Optimum(Dimension(sampler)).AcceptanceRate;
}
