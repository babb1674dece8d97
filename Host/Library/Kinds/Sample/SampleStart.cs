using Poise.Hosting.Running;
using Poise.Methods;
using Poise.Methods.Tempering;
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
        var (launch, starts) = _search.Value;
        var covariance = _plan.Covariance ?? launch.Preconditioner(_plan.Chain.Tuning.Covariance, chain);
        var origin = new Origin(starts[chain], covariance) { Survey = launch.Survey };
        return Make(chain, origin, sink, SurveyFindings.Of(launch.Survey, _plan.Setting.Space));
    }

    /// <summary>A chain for a checkpoint to be read into.</summary>
    public SampleChain Blank(int chain, IDrawSink sink, SurveyFindings findings) =>
        Make(chain, Origin.Blank(_plan.Setting.Dimension), sink, findings);

    private SampleChain Make(int chain, Origin origin, IDrawSink sink, SurveyFindings findings) =>
        new(_plan.Chain.Start(origin, _streams.Chain(chain)), _plan.Resolved.Thin, sink) { Survey = findings };

    private (Launch, List<double[]>) Search(RunContext context)
    {
        var (setting, chains) = (_plan.Setting, _plan.Resolved.Chains);
        var budget = SearchBudget.For(setting, (double)_plan.Chain.Tuning.Steps * chains, context.Cancellation);
        if (_plan.Chain is TemperedPlan tempering)
        {
            budget = tempering.Widened(budget, new RandomSource(_streams.Survey.Child(0)));
        }
        else if (_plan.Initial.AreComplete && _plan.Chain.Tuning.Covariance == CovarianceTuning.Fixed)
        {
            budget = budget.ForNoiseAlone();
        }

        var stage = context.Progress.Aside("Finding the bulk", budget.Evaluations);
        var launch =
            Launches.For(setting, _plan.Initial.All, budget with { Progress = () => stage.Add(1) }, _streams.Survey);
        if (launch.Survey.NoiseVariance > 0)
        {
            Exactness.RequireToleranceOfNoise(_plan.Chain);
        }

        double[] StartOf(int chain) =>
            launch.Start($"chain {chain + 1}", chain, _plan.Initial[chain], _streams.Start(chain));
        return (launch, [.. Enumerable.Range(0, chains).Select(StartOf)]);
    }
}
