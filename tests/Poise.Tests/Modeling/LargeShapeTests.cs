using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>The expected values are R's pgamma, pbeta, ppois, pbinom, pnbinom and pt.</summary>
public sealed class LargeShapeTests
{
    // The last bit of an argument moves a score of a shape of 10¹² by about this much.
    private const double Tolerance = 1e-9;

    [Theory]
    [InlineData(1e9, 1e9, -0.693138770153573, -0.693155591037053)]
    [InlineData(1e9, 1000050000, -0.0586094196284753, -2.86602143704553)]
    [InlineData(1e9, 999000000, -504.707396222496, -6.43224895098787e-220)]
    [InlineData(1e14, 100000010000000, -0.172753779023449, -1.84102164500927)]
    [InlineData(1000, 1001.5, -0.647971342312766, -0.740460833484265)]
    [InlineData(999, 1000, -0.660060907110648, -0.72736572494617)]
    [InlineData(1000, 3, -4816.51288832607, 0)]
    [InlineData(2000, 1e7, 0, -9980978.85004187)]
    [InlineData(1e5, 9e4, -540.425280683324, -1.97825703223557e-235)]
    public void A_gamma_has_both_tails_and_their_gradients(double shape, double x, double below, double above)
    {
        Probe.Close(below, (double)Gamma(shape, 1).LogCdf(x), Tolerance);
        Probe.Close(above, (double)Gamma(shape, 1).LogSurvival(x), Tolerance);
        if (shape <= 1e9)
        {
            HasTrueGradients(step => (Gamma(Moved(shape, step[0]), 1), Moved(x, step[1])));
        }
    }

    [Theory]
    [InlineData(1e9, 1e9, 0.5, -0.693147180559945, -0.693147180559945)]
    [InlineData(1e9, 3e9, 0.25001, -0.0747930145004534, -2.63019422238316)]
    [InlineData(1e12, 1e12, 0.499999, -6.05808844518431, -0.00234160691333953)]
    [InlineData(1000, 1e9, 1e-6, -0.684746857310012, -0.701618667460268)]
    [InlineData(999, 1e9, 1e-6, -0.660036548071438, -0.727391780554237)]
    [InlineData(5, 1e9, 6e-9, -0.33555175521571, -1.25506788572371)]
    [InlineData(0.5, 1e12, 1e-12, -0.171143315240979, -1.84960550993358)]
    [InlineData(2000, 1000, 0.01, -7316.10189008588, 0)]
    [InlineData(1000, 1000, 0.9, 0, -1026.14789951582)]
    [InlineData(1e6, 1e6, 0.49, -404.342511481258, -2.49045365761204e-176)]
    public void A_beta_has_both_tails_and_their_gradients(double a, double b, double x, double below, double above)
    {
        Probe.Close(below, (double)Beta(a, b).LogCdf(x), Tolerance);
        Probe.Close(above, (double)Beta(a, b).LogSurvival(x), Tolerance);
        var least = Math.Min(a, b);
        Real Scaled(double value, Real step) => value * Moved(least, step) / least;
        if (least <= 1e9)
        {
            HasTrueGradients(step => (Beta(Scaled(a, step[0]), Scaled(b, step[1])), Scaled(x, step[2])));
        }
    }

    [Fact]
    public void Large_counts_have_their_distribution_functions()
    {
        Probe.Close(-0.693130359817937, (double)Poisson(1e9).LogCdf(1e9), Tolerance);
        Probe.Close(-0.693115980796843, (double)Binomial(1e9, 0.3).LogCdf(3e8), Tolerance);
        Probe.Close(-0.539499912806739, (double)Binomial(1e9, 1e-8).LogCdf(10), Tolerance);
        Probe.Close(-0.520885807208665, (double)NegativeBinomial(1e9, 2).LogCdf(1e9), Tolerance);
        Probe.Close(-0.69311675089954, (double)NegativeBinomial(1e9, 1e8).LogCdf(1e9), Tolerance);
        Probe.Close(-0.0691434556124032, (double)StudentT(1e12, 0, 1).LogCdf(1.5), Tolerance);
        HasTrueGradients(step => (Poisson(Moved(1e9, step[0])), 1e9));
    }

    /// <summary>A large size moves in units of 100 roots, so that a difference is not lost in rounding.</summary>
    private static Real Moved(double size, Real step) => size + (step * Math.Min(size, 100 * Math.Sqrt(size)));

    private static void HasTrueGradients(Func<Vector, (Distribution Of, Real At)> tail) => new LambdaModel(() =>
    {
        var (distribution, x) = tail(Sample("step", Flat(), 3));
        AddLogDensity(distribution.LogCdf(x) - (2 * distribution.LogSurvival(x)));
    }).HasTrueGradient(new double[3]);
}
