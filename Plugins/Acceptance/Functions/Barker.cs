using Poise.Numerics;

namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("barker", Description = "z / (1 + z): the rule that the two-coin factory realises.")]
internal sealed class Barker : IAcceptanceFunction
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Probability(double logRatio) => Elementary.InverseLogit(logRatio);
}
