using Poise;

namespace SamplePlugins;

[Target("seasonal-failure", Description = "The wear of a part that failed at a known time.")]
public sealed class SeasonalFailure : ICoinTarget
{
    [Option("When the part failed, in years.", Above = 0)]
    public double Time { get; init; } = 1.5;

    public IReadOnlyList<Parameter> Parameters { get; } = [new("wear") { Lower = 0, Initial = 1 }];

    // All that is known: the prior, the hazard at the failure, and the integral of the hazard's floor, which is wear.
    public double LogBound(ReadOnlySpan<double> point) =>
        -point[0] + Math.Log(Hazard(point[0], Time)) - (point[0] * Time);

    // The rest: exp(−∫(hazard − floor)), where the difference lies between 0 and wear.
    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) =>
        PoissonCoin.Flip(
            random, 0, Time, ceiling: point[0], state: point[0], static (wear, t) => Hazard(wear, t) - wear);

    private static double Hazard(double wear, double t) =>
        wear * (1 + Math.Exp(-wear * Math.Pow(Math.Sin(Math.PI * t), 2) * 8));
}
