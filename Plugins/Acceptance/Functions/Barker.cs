using System.Runtime.CompilerServices;

namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("barker", Description = "z / (1 + z): the rule that the two-coin factory realises.")]
internal sealed class Barker : IAcceptanceFunction
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Logistic(double logOdds)
    {
        var odds = Math.Exp(-Math.Abs(logOdds));
        return (logOdds >= 0 ? 1 : odds) / (1 + odds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Probability(double logRatio) => Logistic(logRatio);
}
