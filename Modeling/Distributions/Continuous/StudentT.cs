using MathNet.Numerics;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Distributions;

internal sealed class StudentT(Real degrees, Real location, Real scale)
    : Distribution(
        nameof(StudentT),
        Support.Line,
        new(degrees, "degrees of freedom", Domain.Positive),
        new(location, "location", Domain.Any),
        new(scale, "scale", Domain.Positive))
{
    internal override Real Mean => Where(Degrees > 1, Location, double.NaN);

    internal override (Real Location, Real Scale)? Spread => (Location, Scale);

    private Real Degrees => Arguments[0];

    private Real Location => Arguments[1];

    private Real Scale => Arguments[2];

    private Real LogPeak => LogRising(Degrees / 2, 0.5) - (0.5 * Log(Math.PI * Degrees));

    internal override Real Density(Real x)
    {
        var spread = Log1p(Algebra.Apply(Op.SquaredScore, x, Location, 1 / (Scale * Sqrt(Degrees))));
        return (-0.5 * (Degrees + 1) * spread) + (LogPeak - Log(Scale));
    }

    internal override Real Tail(Real x, bool upper)
    {
        const double NearCentre = 1e-8;
        var z = (upper ? Location - x : x - Location) / Scale;

        // P(|T| > |z|) is the incomplete beta function at ν/(ν + z²), whose logit has no derivative at z = 0.
        var beyond = Algebra.Apply(Op.LogBetaI, Degrees / 2, 0.5, Log(Degrees) - (2 * Log(Abs(z)))) - Constants.Ln2;
        return Where(Abs(z) < NearCentre, Log(0.5 + (Exp(LogPeak) * z)), Where(z < 0, beyond, Log1mExp(beyond)));
    }

    internal override Real PartOfMean(Real from, Real to, Real logDivisor)
    {
        const double NearCauchy = 1e-8;
        Real PartAbove(Real z)
        {
            if (IsInfinite(z))
            {
                return Where(Degrees > 1 + NearCauchy, 0, double.NaN);
            }

            var logPart = LogPeak - (0.5 * (Degrees - 1) * Log1p(Square(z) / Degrees)) - logDivisor;
            return Where(
                Abs(Degrees - 1) < NearCauchy,
                Cauchy.PartAbove(z) * Exp(-logDivisor),
                Exp(logPart) * Degrees / (Degrees - 1));
        }

        return PartByScore(PartAbove, from, to, logDivisor);
    }

    internal override double Draw(RandomSource random, Func<Real, double> at)
    {
        var half = at(Degrees) / 2;
        var spread = Math.Exp(0.5 * (Math.Log(half) - Variates.LogGamma(random, half)));
        return at(Location) + (at(Scale) * spread * random.NextNormal());
    }
}
