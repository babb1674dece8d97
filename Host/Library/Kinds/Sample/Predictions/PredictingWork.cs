using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>The work of a sample, followed by the checks of fit that its target allows.</summary>
/// <param name="sampling">The chains.</param>
/// <param name="plan">Their plan.</param>
/// <param name="context">The run.</param>
internal sealed class PredictingWork(Work sampling, SamplePlan plan, RunContext context) : Work
{
    public override IReadOnlyList<Job> Jobs => sampling.Jobs;

    public override Action<Stream>? DrawsWriter => sampling.DrawsWriter;

    private IEnumerable<ChainJob> Chains => sampling.Jobs.Cast<ChainJob>();

    /// <summary>A shard stores its simulated data with its chains, since the merge has no model to make them.</summary>
    public override void RunJobs(RunContext context)
    {
        sampling.RunJobs(context);
        if (plan.Setting.Target.Plugin is not IPredictiveTarget)
        {
            return;
        }

        try
        {
            var replicator = new Replicator(plan, new(plan.Setting));
            foreach (var chain in Chains)
            {
                chain.Replicated = replicator.Of(chain);
            }
        }
        catch (Exception error) when (error is InputException or RunException)
        {
            NoteUnchecked(error);
            return;
        }

        Chains.ToList().ForEach(chain => context.Store?.Save(chain, isDurable: false));
    }

    public override ExperimentResult Complete()
    {
        var result = (SampleResult)sampling.Complete();
        var fit = new Fit(plan, result);
        result = result with { Fit = fit };
        try
        {
            return plan.Setting.Target.Plugin is IPredictiveTarget ? Checked(result, fit) : result;
        }
        catch (Exception error) when (error is InputException or RunException)
        {
            NoteUnchecked(error);
            return result;
        }
    }

    // The draws are sound, and must not be lost for want of a check.
    private void NoteUnchecked(Exception error) =>
        context.Remarks.Note($"The fit was not checked against its data: {error.Message}");

    private SampleResult Checked(SampleResult result, Fit fit)
    {
        var observations = new Observations(plan.Setting);
        fit = fit with { Fitted = observations };
        result = result with { Fit = fit };
        if (plan.Setting.Target.Plugin is IExchangeableTarget && observations.Units.Count > 0)
        {
            var loo = CrossValidation.Of(observations, fit.Draws, context);
            result = result with { Loo = loo, Fit = fit with { Loo = loo } };

            // It speaks against one figure, and not against the fit.
            if (CrossValidation.Doubt(loo, observations) is { } doubt)
            {
                context.Remarks.Note(doubt);
            }
        }

        var replicator = new Replicator(plan, observations);
        return result with { Replicated = ReplicatedData.Join(Chains.Select(replicator.Of)) };
    }
}
