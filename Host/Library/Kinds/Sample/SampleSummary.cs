using Poise.Diagnostics;
using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Running;
using Poise.Sampling;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>From finished chains to a <see cref="SampleResult"/>.</summary>
internal static class SampleSummary
{
    public static SampleResult Of(
        SampleOutline outline, IReadOnlyList<ChainJob> chains, StoppingRule precision, RunContext context)
    {
        var remarks = context.Remarks;
        var records = chains.Select(chain => chain.Record).ToList();
        var total = Tally.Total(records.Select(record => record.Tally));
        FaultWarnings.AddInvalid(total, outline.Variables, remarks);

        var draws =
            new Draws(outline.Variables, [.. chains.Select(chain => chain.Draws.Values)], chains[0].Draws.Stride);
        CauseWarnings.Add(outline, records, draws, remarks);
        var divergences = Divergences.Of(outline, records, draws);
        var kernel = outline.Plan.Cold.Kernel;
        if (kernel is not null)
        {
            TrajectoryWarnings.Add(outline, kernel, records, divergences, remarks);
        }

        SurveyWarnings.Add(records[0].Survey, draws, outline.Plan.Tempered is not null, remarks);
        var summary = Diagnose(outline, chains, draws, precision, context);
        kernel = kernel is null ? null : kernel with { TargetRate = RateAimedFor(kernel, records) };
        var steps = (double)outline.Iterations * chains.Count;
        var rate = total.Accepted / steps;
        WarnOfRate(kernel, rate, steps, remarks);
        var ess = summary.Variables.Min(variable => variable.EssBulk);
        var methods = new MethodSummary(outline, records, draws, ess, remarks);
        var verdict = new Verdict(draws, summary, remarks);
        return new(draws, summary)
        {
            Divergences = divergences,
            Words = outline.Words,
            Replicated = ReplicatedData.Join(chains.Select(chain => chain.Replicated)),
            Iterations = outline.Iterations,
            AcceptanceRate = rate,
            TargetAcceptanceRate = kernel?.TargetRate,
            Cost = outline.Costs == Costs.Coins ? FactoryCosts.Of(total, ess) : null,
            Methods = methods,
            Chains = records.ConvertAll(record => new ChainResult
            {
                Scale = record.Scale,
                Samples = record.Method.Samples > 0 ? record.Method.Samples : null,
                PathLength = kernel?.Steps == StepKind.Paths ? record.PathLength : null,
                AcceptanceRate = record.Tally.Accepted / outline.Iterations,
                Divergences = record.Tally.Divergences,
                InvalidProposals = record.Tally.Invalid,
                Trees = kernel?.Steps == StepKind.Trees ? TreeCounts.Of(record.Tally, outline.Iterations) : null,
                Tuning = record.Tuning,
            }),
            Verdict = verdict,
            Conclusion = methods.After(Verdict.Conclusion(outline, kernel, verdict.Clause, rate, total.Divergences)),
        };
    }

    public static void WarnOfRate(KernelOutline? kernel, double rate, double steps, Remarks remarks)
    {
        if (kernel is { Scale: Steering.Tuned, Steps: StepKind.Moves or StepKind.Paths, TargetRate: { } target }
            && Math.Abs(rate - target) > (0.25 * Math.Min(target, 1 - target)) + (3 * Math.Sqrt(target / steps)))
        {
            remarks.Warn(
                $"The acceptance rate of {Wording.Fixed(rate, 3)} is far from its target of "
                + $"{Wording.Fixed(target, 3)}. "
                + "Warm-up may be too short, or no one scale suits the whole target: raise \"warmup\", "
                + "and if that fails, reparameterise the target so that its spread is alike everywhere.");
        }
    }

    private static Diagnosis Diagnose(
        SampleOutline outline, IReadOnlyList<ChainJob> chains, Draws draws, StoppingRule precision, RunContext context)
    {
        Batches[] batches = [.. chains.Select(chain => chain.Draws.Batches).OfType<Batches>()];
        var diagnoser = new Diagnoser(precision.Precision, precision.Alpha, context.Threads)
        {
            Redundant = outline.Redundant,
            Integers = outline.Integers,
            Bounded = outline.Words.Bounded,
            AreRolesKnown = true,
            AllDraws = batches.Length == chains.Count ? batches : null,
        };
        var summary = diagnoser.Diagnose(draws, outline.Parameters, context.Remarks, context.Cancellation);
        RoundingWarnings.Add(draws, summary.Variables, StoredBounds.OfSampled(outline), context.Remarks);
        if (draws.Stride == 1)
        {
            return summary;
        }

        var whole =
            diagnoser.AllDraws is null ? "Means and standard deviations" : "Means, sds and the multivariate ESS";
        context.Remarks.Note(
            $"The draws do not all fit in memory. {whole} use all of them; quantiles, R-hat, "
            + $"and each variable's ESS and MCSE use one in {draws.Stride}, so that ESS may be understated.");
        return WithMomentsOfAllDraws(summary, [.. chains.Select(chain => chain.Draws.Moments)]);
    }

    // Warm-up can move the plan's rate: down for a noisy density, and up to avoid divergences.
    private static double? RateAimedFor(KernelOutline kernel, List<ChainRecord> records) =>
        records.Exists(record => record.TargetRate != kernel.TargetRate)
            && records.Average(record => record.TargetRate) is > 0 and var mean
            ? mean
            : kernel.TargetRate;

    private static Diagnosis WithMomentsOfAllDraws(Diagnosis summary, Moments[] chains) => summary with
    {
        Variables = [.. summary.Variables.Select((variable, i) => variable with
        {
            Mean = Moments.PooledMean(chains, i),
            StandardDeviation = Math.Sqrt(Moments.PooledCovariance(chains, i, i)),
        })],
    };
}
