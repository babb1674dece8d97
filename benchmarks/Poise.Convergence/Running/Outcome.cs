namespace Poise.Convergence.Running;

/// <summary>How a run went, without its draws.</summary>
internal sealed record Outcome
{
    private const double FailingRhat = 1.1;

    public double Seconds { get; init; }

    /// <summary>Why there is no result.</summary>
    public string? Error { get; init; }

    /// <summary>The largest R-hat.</summary>
    public double Rhat { get; private init; } = double.PositiveInfinity;

    /// <summary>The smallest bulk or tail ESS.</summary>
    public double Ess { get; private init; }

    public long Divergences { get; private init; }

    /// <summary>Whether the verdict is that the chains agree.</summary>
    public bool IsReliable { get; private init; }

    public bool HasFailed => Rhat > FailingRhat;

    public static Outcome Of(SampleResult result, double seconds)
    {
        // A constant has no R-hat and is no fault. Any other variable lacks one because a chain is stuck.
        var varying = result.Summary.Variables.Where(variable => variable.StandardDeviation != 0).ToList();
        return varying.Count == 0 ? new() { Seconds = seconds, Error = result.Conclusion } : new()
        {
            Seconds = seconds,
            Rhat = varying.Max(RhatOf),
            Ess = varying.Min(EssOf),
            Divergences = result.Chains.Sum(chain => chain.Divergences),
            IsReliable = result.IsReliable,
        };
    }

    public static double RhatOf(VariableSummary variable) =>
        double.IsNaN(variable.Rhat) ? double.PositiveInfinity : variable.Rhat;

    /// <summary>The smaller of the bulk and tail ESS, or 0 if there is neither.</summary>
    public static double EssOf(VariableSummary variable)
    {
        var ess = double.MinNumber(variable.EssBulk, variable.EssTail);
        return double.IsNaN(ess) ? 0 : ess;
    }

    public override string ToString()
    {
        var verdict = HasFailed ? "FAILED" : IsReliable ? "reliable" : "not reliable";
        return Error is null
            ? $"{Seconds:F2} s, R-hat {Rhat:F3}, ESS {Ess:F0}, {Divergences} divergences, {verdict}"
            : $"{Seconds:F2} s, {verdict}: {Error.ReplaceLineEndings(" ")}";
    }
}
