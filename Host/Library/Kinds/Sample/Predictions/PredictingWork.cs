using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>The work of a sample, followed by the checks of fit that its target allows.</summary>
/// <param name="sampling">The chains.</param>
/// <param name="plan">Their plan.</param>
/// <param name="context">The run.</param>
internal sealed class PredictingWork(Work sampling, SamplePlan plan, RunContext context) : Work
{
    /// <summary>The target whose rows are exchangeable by construction. A script's may be a series, or very many.</summary>
    private const string CrossValidated = "regression";

    private const int Replicates = 50, MostRowsShown = 5000;

    public override IReadOnlyList<Job> Jobs => sampling.Jobs;

    public override Action<Stream>? DrawsWriter => sampling.DrawsWriter;

    public override void RunJobs(RunContext context) => sampling.RunJobs(context);

    public override ExperimentResult Complete()
    {
        var result = (SampleResult)sampling.Complete();
        var fit = new Fit(plan, result);
        result = result with { Fit = fit };
        try
        {
            return plan.Model.Target.Plugin is IPredictiveTarget ? Checked(result, fit) : result;
        }
        catch (Exception error) when (error is InputException or RunException)
        {
            // The draws are sound, and must not be lost for want of a check.
            context.Remarks.Note($"The fit was not checked against its data: {error.Message}");
            return result;
        }
    }

    private static List<ReplicatedData> Replicated(PredictiveDraws source)
    {
        var observations = source.Observations;
        var shown = Enumerable.Range(0, observations.Cells.Count)
            .GroupBy(observations.Cells.VariableOf, (_, all) => Spaced([.. all]))
            .Select(rows => (Rows: rows, Replicates: new List<double[]>())).ToList();
        var values = new double[observations.Cells.Count];
        foreach (var draw in Spaced([.. Enumerable.Range(0, source.Count)], Replicates))
        {
            source.Replicate(draw, values);
            shown.ForEach(term => term.Replicates.Add(Array.ConvertAll(term.Rows, row => values[row])));
        }

        return shown.ConvertAll(term => new ReplicatedData(
            observations.Cells.VariableOf(term.Rows[0]),
            Array.ConvertAll(term.Rows, row => observations.Values[row]),
            term.Replicates));
    }

    private static int[] Spaced(int[] all, int most = MostRowsShown) =>
        all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(long)i * all.Length / most])];

    private SampleResult Checked(SampleResult result, Fit fit)
    {
        var observations = new Observations(plan.Model, newData: null);
        var source = new PredictiveDraws(observations, new(fit.Draws, int.MaxValue), fit.Seed);
        if (observations.TargetName == CrossValidated && observations.Units.Count > 0)
        {
            var loo = CrossValidation.Of(observations, fit.Draws, context);
            result = result with { Loo = loo, Fit = fit with { Loo = loo } };

            // It speaks against one figure, and not against the fit.
            if (CrossValidation.Doubt(loo, observations) is { } doubt)
            {
                context.Remarks.Note(doubt);
            }
        }

        return result with { Replicated = Replicated(source) };
    }
}
