namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("lazy", Description = "(1 − epsilon)·base(z): another rule that sometimes stays put regardless.")]
internal sealed class LazyAcceptance : IAcceptanceFunction
{
    [Option("The probability of staying put regardless.", Minimum = 0, Below = 1)]
    public double Epsilon { get; init; } = 0.1;

    [Option("The rule to slow down.")]
    public IAcceptanceFunction Base { get; init; } = new Metropolis();

    public double Probability(double logRatio) => (1 - Epsilon) * Base.Probability(logRatio);
}
