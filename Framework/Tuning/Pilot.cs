using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning.Covariance;
using Poise.Tuning.Starts;

namespace Poise.Tuning;

/// <summary>A long tuned run whose only product is the target's covariance.</summary>
internal static class Pilot
{
    public static Preconditioner Run(
        Sampler sampler, Launch launch, long iterations, Xoshiro stream, CancellationToken cancellation)
    {
        var plan = TuningPlan.For(sampler) with { Covariance = CovarianceTuning.Dense };
        var start = launch.Start("the pilot run", 0, null, new RandomSource(stream.Child(0)));
        var chain = AdaptiveChain.Start(sampler, plan, launch.Preconditioner(plan.Covariance), start, stream.Child(1));
        var window = new CovarianceWindow(chain.State, isDense: true);
        chain.RunUntil(plan.Steps + iterations, window, cancellation);
        var whitened = window.Estimate()
            ?? throw new InputException(
                "$.pilotIterations",
                "the pilot run moved too little to estimate a covariance. Give it more iterations.");
        return chain.State.Preconditioner.Times(whitened);
    }
}
