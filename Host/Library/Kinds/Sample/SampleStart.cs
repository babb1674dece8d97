using Poise.Hosting.Running;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Starts;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Searches for the bulk, finds where each chain begins, and makes the chains.</summary>
internal sealed class SampleStart
{
    private readonly SamplePlan _plan;
    private readonly Streams _streams;
    private readonly Lazy<(Launch Launch, List<double[]> Starts)> _search;

    /// <exception cref="InputException">A chain has nowhere to start.</exception>
    public SampleStart(SamplePlan plan, RunContext context)
    {
        (_plan, _streams) = (plan, new Streams(plan.Resolved.Seed!.Value));
        _search = new(() => Search(context));

        // Chains that go on from their checkpoints need no search. Others are refused before the folder is touched.
        var units = Checkpoints.Shard.Units(context.Shard, plan.Resolved.Chains);
        if (!units.All(chain => context.Store?.HasState(ChainJob.NameOf(chain)) == true))
        {
            _ = _search.Value;
        }
    }

    public SampleChain Begin(int chain, IDrawSink sink)
    {
        var (model, (launch, starts)) = (_plan.Model, _search.Value);
        var tuning = _plan.Tuning.UnderNoise(model, launch.Survey.NoiseVariance);
        var preconditioner = _plan.Covariance ?? launch.Preconditioner(tuning.Covariance, chain);
        var adaptive = _plan.Tempering?.Start(launch.Survey, preconditioner, starts[chain], _streams.Chain(chain))
            ?? _plan.Maker(model, tuning, preconditioner, starts[chain], _streams.Chain(chain));
        return new(adaptive, _plan.Resolved.Thin, sink) { Survey = SurveyFindings.Of(launch.Survey, model.Space) };
    }

    /// <summary>A chain for a checkpoint to be read into.</summary>
    public SampleChain Blank(int chain, IDrawSink sink)
    {
        var identity = Preconditioner.Identity(_plan.Model.Dimension);
        var adaptive = _plan.Tempering?.Blank(_streams.Chain(chain))
            ?? _plan.Maker(_plan.Model, _plan.Tuning, identity, start: [], _streams.Chain(chain));
        return new(adaptive, _plan.Resolved.Thin, sink);
    }

    private (Launch, List<double[]>) Search(RunContext context)
    {
        var (model, chains) = (_plan.Model, _plan.Resolved.Chains);
        var budget = SearchBudget.For(model, (double)_plan.Tuning.Steps * chains, context.Cancellation);
        if (_plan.Tempering is { } tempering)
        {
            budget = tempering.Widened(budget, new RandomSource(_streams.Survey.Child(0)));
        }
        else if (_plan.Initial.AreComplete && _plan.Tuning.Covariance == CovarianceTuning.Fixed)
        {
            budget = budget.ForNoiseAlone();
        }

        var stage = context.Progress.Aside("Finding the bulk", budget.Evaluations);
        var launch =
            Launches.For(model, _plan.Initial.All, budget with { Progress = () => stage.Add(1) }, _streams.Survey);
        if (launch.Survey.NoiseVariance > 0 && (_plan.Tempering is not null || _plan.Blocks.Count > 0))
        {
            throw new InputException(
                "$.target",
                "its log density varies from call to call, which would make blocks or tempering inexact. "
                + $"Remove the randomness, or declare it by implementing {nameof(INoisyTarget)}.");
        }

        double[] StartOf(int chain) =>
            launch.Start($"chain {chain + 1}", chain, _plan.Initial[chain], _streams.Start(chain));
        return (launch, [.. Enumerable.Range(0, chains).Select(StartOf)]);
    }
}
