namespace Poise;

/// <summary>What a set of draws says, and how far it can be trusted.</summary>
public sealed record Diagnosis
{
    internal Diagnosis()
    {
    }

    /// <summary>A summary of each variable, in order.</summary>
    public IReadOnlyList<VariableSummary> Variables { get; internal init; } = [];

    /// <summary>
    /// The multivariate effective sample size of Vats, Flegal and Jones; NaN when it cannot be estimated.
    /// </summary>
    public double MultivariateEss { get; internal init; }

    /// <summary>
    /// The multivariate ESS that gives <see cref="Precision"/> with confidence 1 − <see cref="Alpha"/>.
    /// </summary>
    public double RequiredEss { get; internal init; }

    /// <summary>The Monte Carlo error asked for, as a fraction of the target's spread.</summary>
    public double Precision { get; internal init; }

    /// <summary>One minus the confidence level.</summary>
    public double Alpha { get; internal init; }

    /// <summary>The summary of the named variable.</summary>
    /// <exception cref="KeyNotFoundException">There is no such variable.</exception>
    public VariableSummary this[string variable] =>
        Variables.FirstOrDefault(summary => summary.Variable == variable)
        ?? throw new KeyNotFoundException(
            $"There is no variable \"{variable}\". {Wording.Suggest(variable, Variables.Select(v => v.Variable))}");
}
