namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("barker", Description = "z / (1 + z): the rule that the two-coin factory realises.")]
internal sealed class Barker : IAcceptanceFunction
{
    public static double Logistic(double logOdds)
    {
        var odds = Math.Exp(-Math.Abs(logOdds));
        return (logOdds >= 0 ? 1 : odds) / (1 + odds);
    }

    public double Probability(double logRatio) => Logistic(logRatio);
}
