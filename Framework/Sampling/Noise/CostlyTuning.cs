using Poise.Tuning;

namespace Poise.Sampling.Noise;

/// <summary>What warm-up aims for when a target is noisy or has a surrogate.</summary>
internal static class CostlyTuning
{
    // The squared jump does not see sticking, so in few dimensions the best ESS for the cost needs less noise than the
    // limit does. The curve follows the optima that Schmon, Deligiannidis, Doucet and Pitt (2021) found for Metropolis.
    private const double ShareInFewDimensions = 0.4, HalfwayDimension = 20;

    // A move that the surrogate rejects is nearly free, so longer steps pay. At half the usual rate a step keeps about
    // 85% of its efficiency, which is all that is lost if the surrogate turns out useless.
    private const double ScreenedShare = 0.5;

    private const double VanishingScale = 1e-9, ReachableShare = 0.9;

    /// <summary>The variance of the log estimate that gives most effective draws for the samples spent.</summary>
    public static double NoiseVariance(Model model)
    {
        var share = double.Lerp(ShareInFewDimensions, 1, model.Dimension / (model.Dimension + HalfwayDimension));
        return share * new ScalingAnalyzer(model.Balance!).OptimalNoiseVariance();
    }

    /// <summary>The tuning of any model, before its noise is known.</summary>
    public static TuningPlan Plan(Model model)
    {
        if (model.NewScreen is null)
        {
            return TuningPlan.For(model);
        }

        var scale = new RateCurve(model, new FirstStage()).LargestScaleWith(PassRate(model));
        return TuningPlan.For(model).Aiming(model, Rate(model, noiseVariance: 0)) with { Scale = scale };
    }

    /// <summary>
    /// The goal under noise: a rate that the config gave while it is well within reach, and else the best.
    /// </summary>
    public static ScaleGoal? Goal(TuningPlan plan, Model model, double noiseVariance)
    {
        var isKept = plan.IsRateGiven && plan.TargetRate < ReachableShare * HighestRate(model, noiseVariance);
        return (isKept ? plan.TargetRate : Rate(model, noiseVariance)) is { } rate ? ScaleGoal.For(model, rate) : null;
    }

    /// <summary>The acceptance rate to aim for; null where only measurement can tell.</summary>
    private static double? Rate(Model model, double noiseVariance)
    {
        if (model.Balance is not { } balance)
        {
            return null;
        }

        if (model.NewScreen is null)
        {
            return new ScalingAnalyzer(balance, model.Scaling).UnderNoise(noiseVariance).Optimum(Dimension(model))
                .AcceptanceRate;
        }

        // Behind a perfect surrogate the rule sees the noise alone. One that rejects such moves has no rate to aim for.
        return new RateCurve(model).IsMonotone ? PassRate(model) * HighestRate(model, noiseVariance) : null;
    }

    private static int? Dimension(Model model) => model.Scaling == ScalingLaw.RandomWalk ? model.Dimension : null;

    private static double PassRate(Model model) =>
        ScreenedShare * new ScalingAnalyzer(new FirstStage(), model.Scaling).Optimum(Dimension(model)).AcceptanceRate;

    /// <summary>The rate of vanishing steps.</summary>
    private static double HighestRate(Model model, double noiseVariance) =>
        new ScalingAnalyzer(model.Balance!).UnderNoise(noiseVariance).At(VanishingScale).AcceptanceRate;

    private sealed class FirstStage : IAcceptanceFunction
    {
        public double Probability(double logRatio) => Math.Exp(Math.Min(0, logRatio));
    }
}
