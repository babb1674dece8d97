using MathNet.Numerics;

namespace Poise.Plugins.Targets.CoinOnly;

/// <summary>
/// A bound on the gamma mixture of Weibulls that stays tight in the tails. Write x = λW with Wᵏ exponential; then
/// x·π(x) = E H(x/W), where H(λ) = (βλ)ᵃe^(−βλ)/Γ(a). For any s below a and k, H(λ)/λˢ has a known maximum, and the
/// factor W⁻ˢ tilts Wᵏ into a Gamma(1 − s/k). The s used puts that maximum where the tilted draws fall.
/// </summary>
internal sealed class WeibullTailBound(double k, double a, double beta)
{
    public double LogBound(double x)
    {
        var s = Tilt(x);
        return (s * Math.Log(beta * x)) + SpecialFunctions.GammaLn(1 - (s / k))
            + ((a - s) * (Math.Log(a - s) - 1)) - SpecialFunctions.GammaLn(a) - Math.Log(x);
    }

    public double HeadsProbability(double x, RandomSource random)
    {
        var s = Tilt(x);
        var overPeak = beta * x / Math.Pow(random.NextGamma(1 - (s / k)), 1 / k) / (a - s);
        return double.IsFinite(overPeak) ? Math.Exp(Math.Min(0, (a - s) * (Math.Log(overPeak) + 1 - overPeak))) : 0;
    }

    // Newton's method for βx = (a − s)(1 − s/k)^(1/k) in the log of s's distance from its limit. Any s is valid, so a
    // few steps do.
    private double Tilt(double x)
    {
        var limit = Math.Min(a, k);
        var gap = limit;
        for (var i = 0; i < 4; i++)
        {
            double fromA = a - limit + gap, fromK = k - limit + gap;
            var miss = Math.Log(fromA / (beta * x)) + (Math.Log(fromK / k) / k);
            gap = Math.Clamp(gap * Math.Exp(-miss / (gap * ((1 / fromA) + (1 / (k * fromK))))), limit / 100, 1e12);
        }

        return limit - gap;
    }
}
