namespace Poise;

/// <summary>The outcome of one of <see cref="PluginCheck"/>'s checks.</summary>
/// <param name="Name">What was checked, such as <c>balance</c>.</param>
/// <param name="Failure">What is wrong and how to mend it; null when the check passed.</param>
public sealed record CheckOutcome(string Name, string? Failure);

/// <summary>The outcomes of all the checks that apply to a plugin.</summary>
public sealed class CheckReport
{
    internal CheckReport(IReadOnlyList<CheckOutcome> outcomes) => Outcomes = outcomes;

    /// <summary>The outcomes, in the order run.</summary>
    public IReadOnlyList<CheckOutcome> Outcomes { get; }

    /// <summary>Whether every check passed.</summary>
    public bool Passed => Outcomes.All(outcome => outcome.Failure is null);

    /// <summary>A line for each check: a good message for a failed assertion.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Outcomes.Select(outcome => outcome.Failure is null ? $"pass  {outcome.Name}" : $"FAIL  {outcome.Name}: "
                + $"{outcome.Failure}"));
}
