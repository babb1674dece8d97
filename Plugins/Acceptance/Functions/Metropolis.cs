namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("metropolis", Description = "min(1, z): the rule that accepts most often.")]
internal sealed class Metropolis : IAcceptanceFunction
{
    public double Probability(double logRatio) => logRatio >= 0 ? 1 : Math.Exp(logRatio);
}
