namespace Poise.Hosting;

/// <summary>
/// Draws and their diagnosis: the result of <c>poise diagnose</c>, and the base of <see cref="SampleResult"/>.
/// </summary>
public record DrawsResult : ExperimentResult
{
    internal DrawsResult(Draws draws, Diagnosis summary)
    {
        Draws = draws;
        Summary = summary;
    }

    /// <summary>The draws, on the target's own scale.</summary>
    public Draws Draws { get; }

    /// <summary>Estimates and diagnostics.</summary>
    public Diagnosis Summary { get; }

    /// <summary>False when the conclusion begins "Do not rely". A true value is evidence, not proof.</summary>
    public bool IsReliable => Verdict is null or { Reasons: [] };

    /// <summary>Null for draws that are exact and independent.</summary>
    internal Kinds.Sample.Verdict? Verdict { get; init; }
}
