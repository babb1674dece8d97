using Poise.Hosting.Running;
using Poise.Numerics;
using Poise.Tuning;
using Poise.Tuning.Noise;
using Poise.Tuning.Starts;
using Poise.Units;

namespace Poise.Hosting.Kinds.Replicated;

/// <summary>Finds where replications begin, after a pilot run if there is one.</summary>
internal static class ReplicationStart
{
    /// <summary>
    /// Finds what the replications share, and returns what makes one from the indices of its curve and itself.
    /// </summary>
    /// <param name="curves">The samplers.</param>
    /// <param name="designs">A design for each sampler.</param>
    /// <param name="seed">The experiment's seed.</param>
    /// <param name="covariance">The proposal's covariance, if the config gives it.</param>
    /// <param name="pilotIterations">The length of the pilot run, if there is to be one.</param>
    /// <param name="context">The run.</param>
    public static Func<int, int, Replication> Prepare(
        CurveSamplers curves,
        List<SweepDesign> designs,
        long seed,
        Preconditioner? covariance,
        long? pilotIterations,
        RunContext context)
    {
        context.Progress.Begin(pilotIterations is null ? "Preparing" : "Pilot run");
        var streams = new Streams(seed);

        // The first rule's pilot serves all rules, so that their scales mean the same.
        var firsts = curves.Samplers.DistinctBy(sampler => sampler.Dimension);
        var shared = firsts.ToDictionary(sampler => sampler.Dimension, sampler =>
        {
            var budget = SearchBudget.For(sampler, Math.Max(curves.Warmup, pilotIterations ?? 0), context.Cancellation);
            var launch = curves.Warmup == 0 && pilotIterations is null
                ? new(sampler.NewView, new Origins(sampler.NewView(), streams.Survey), Survey.None)
                : new Search(sampler, budget, streams.Survey).Run();
            launch.Start("replication 1", 0, null, streams.Start(0));
            var preconditioner = pilotIterations is { } iterations
                ? Pilot.Run(sampler, launch, iterations, streams.Pilot, context.Cancellation)
                : covariance;
            return (Launch: launch, Preconditioner: preconditioner ?? Preconditioner.Identity(sampler.Dimension));
        });
        var tunings = curves.Samplers.ConvertAll(
            sampler => curves.Warmup == 0 ? null : CostlyTuning.Plan(sampler) with { Steps = curves.Warmup });
        return (curve, replication) =>
        {
            var (launch, preconditioner) = shared[curves.Samplers[curve].Dimension];
            var start = launch.Start($"replication {replication + 1}", replication, null, streams.Start(replication));
            var warmup = tunings[curve] is { } tuning
                ? AdaptiveChain.Start(
                    curves.Samplers[curve],
                    tuning,
                    launch.Preconditioner(tuning.Covariance, replication),
                    start,
                    streams.Chain(replication))
                : null;
            return new(designs[curve], preconditioner, start, warmup, streams.Replication(replication));
        };
    }
}
