namespace Poise.Hosting;

/// <summary>Runs until the multivariate ESS reaches what a precision needs, or a cap is reached.</summary>
public sealed record StoppingRule
{
    /// <summary>The Monte Carlo error to reach, as a fraction of the target's spread.</summary>
    [Option(
        "The Monte Carlo error to reach, as a fraction of the target's spread.",
        Above = 0,
        Below = 1,
        Shorthand = true)]
    public double Precision { get; init; } = 0.05;

    /// <summary>One minus the confidence level.</summary>
    [Option("One minus the confidence level.", Minimum = 1e-9, Below = 1)]
    public double Alpha { get; init; } = 0.05;

    /// <summary>The most steps for each chain, after warm-up.</summary>
    [Option("The most steps for each chain, after warm-up.", Minimum = 1, Maximum = Limits.Iterations)]
    public long MaxIterations { get; init; } = 10_000_000;
}
