using Poise.Hosting.Running;
using Poise.Sampling;
using Poise.Sampling.Noise;
using Poise.Tuning;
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
    /// <param name="designs">A design for each model.</param>
    /// <param name="seed">The experiment's seed.</param>
    /// <param name="covariance">The proposal's covariance, if the config gives it.</param>
    /// <param name="pilotIterations">The length of the pilot run, if there is to be one.</param>
    /// <param name="context">The run.</param>
    public static Func<int, int, Replication> Prepare(
        CurveModels curves,
        List<SweepDesign> designs,
        long seed,
        Preconditioner? covariance,
        long? pilotIterations,
        RunContext context)
    {
        context.Progress.Begin(pilotIterations is null ? "Preparing" : "Pilot run");
        var streams = new Streams(seed);

        // The first rule's pilot serves all rules, so that their scales mean the same.
        var shared = curves.Models.DistinctBy(model => model.Dimension).ToDictionary(model => model.Dimension, model =>
        {
            var budget = SearchBudget.For(model, Math.Max(curves.Warmup, pilotIterations ?? 0), context.Cancellation);
            var launch = curves.Warmup == 0 && pilotIterations is null
                ? new(model.NewView, Survey.None)
                : Launches.For(model, [], budget, streams.Survey);
            launch.Start("replication 1", 0, null, streams.Start(0));
            var preconditioner = pilotIterations is { } iterations
                ? Pilot.Run(model, launch, iterations, streams.Pilot, context.Cancellation)
                : covariance;
            return (Launch: launch, Preconditioner: preconditioner ?? Preconditioner.Identity(model.Dimension));
        });
        var tunings = curves.Models.ConvertAll(
            model => curves.Warmup == 0 ? null : CostlyTuning.Plan(model) with { Steps = curves.Warmup });
        return (curve, replication) =>
        {
            var (launch, preconditioner) = shared[curves.Models[curve].Dimension];
            var start = launch.Start($"replication {replication + 1}", replication, null, streams.Start(replication));
            var warmup = tunings[curve] is { } tuning
                ? AdaptiveChain.Start(
                    curves.Models[curve],
                    tuning,
                    launch.Preconditioner(tuning.Covariance, replication),
                    start,
                    streams.Chain(replication))
                : null;
            return new(designs[curve], preconditioner, start, warmup, streams.Replication(replication));
        };
    }
}
