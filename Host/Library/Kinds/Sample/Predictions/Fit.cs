namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Posterior draws, with the model that they came from.</summary>
internal sealed record Fit(SamplePlan Plan, DrawsResult Result)
{
    /// <summary>What messages call it.</summary>
    public string Name { get; init; } = "";

    /// <summary>Its run's conclusion, if that spoke against the draws.</summary>
    private string? Doubt { get; } = Result.IsReliable ? null : Result.Conclusion;

    /// <summary>Its leave-one-out, if its run took that.</summary>
    public LooSummary? Loo { get; init; }

    /// <summary>Those that its run made. A later run of the same model object may have other data.</summary>
    public Observations? Fitted { get; init; }

    public Draws Draws => Result.Draws;

    public long Seed => Plan.Resolved.Seed!.Value;

    public static Fit Of(SampleResult result, string name) => result.Fit is { } fit
        ? fit with { Name = name }
        : throw new InputException(name, "was merged without its model. Give its folder instead.");

    /// <param name="newData">Null for the data that it was fitted to.</param>
    /// <param name="remarks">Receives what the model says of new data.</param>
    /// <exception cref="InputException">It cannot predict them.</exception>
    public Observations Observations(IDataSource? newData, Remarks remarks)
    {
        IPredictor OfNewData(IPredictiveTarget target) =>
            target.CheckedPredictor(newData, Draws[0, 0][..Plan.Setting.Space.ReportedNames.Count], remarks);
        Observations observations;
        try
        {
            observations = newData is null ? Fitted ?? new(Plan.Setting) : new(Plan.Setting, OfNewData);
        }
        catch (InputException error) when (newData is null)
        {
            throw new InputException(Name, error.Message);
        }

        var problem = newData is null
            ? "its model observes nothing. State the likelihood with Observe."
            : $"its model observes none of the rows of {newData.Name}. A series needs its earlier rows too.";
        return observations.Cells.Count > 0 ? observations : throw new InputException(Name, problem);
    }

    public void WarnOfDoubts(Remarks remarks)
    {
        if (Doubt is not null)
        {
            remarks.Warn($"The run of {Name} concluded: {Doubt}");
        }
    }
}
