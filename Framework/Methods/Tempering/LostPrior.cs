using Poise.Numerics;
using Poise.Sampling;

namespace Poise.Methods.Tempering;

/// <summary>
/// Finds how much of a prior lies where a double cannot hold the model's values. The evidence counts the likelihood
/// there as 0, whatever it is.
/// </summary>
internal static class LostPrior
{
    private const int Draws = 1000, MostHalvings = 12;

    /// <summary>Beyond this a logit's share rounds to 1, long before an exponential underflows.</summary>
    private const double Far = 36;

    /// <summary>A loss of less than this part of the evidence is within its error.</summary>
    private const double Negligible = 0.01;

    /// <summary>The share of the prior's draws that are lost, or 0 if they would add nothing.</summary>
    public static double Share(PriorReference prior, Setting setting)
    {
        var (view, point) = (setting.NewView(), new double[setting.Dimension]);
        double Likelihood() => view.LogWeight(point) - prior.LogDensity(point, gradient: []);

        var (outside, unknown, logUnknown) = (0, 0, double.NegativeInfinity);
        var random = new RandomSource(0);
        for (var i = 0; i < Draws; i++)
        {
            prior.Draw(random, point);
            if (!double.IsFinite(prior.LogDensity(point, gradient: [])))
            {
                outside++;
            }
            else if (point.Max(Math.Abs) > Far && double.IsNaN(Likelihood()))
            {
                unknown++;
                logUnknown = LogSpace.Add(logUnknown, Nearer(point, Likelihood));
            }
        }

        var logKnown = double.NegativeInfinity;
        for (var i = 0; i < Draws && double.IsFinite(logUnknown); i++)
        {
            prior.Draw(random, point);
            logKnown = Likelihood() is var log && double.IsFinite(log) ? LogSpace.Add(logKnown, log) : logKnown;
        }

        return (outside + (logUnknown > logKnown + Math.Log(Negligible) ? unknown : 0)) / (double)Draws;
    }

    // So far out a likelihood has either vanished or levelled off, and a nearer point tells which.
    private static double Nearer(double[] point, Func<double> likelihood)
    {
        for (var i = 0; i < MostHalvings; i++)
        {
            point[Array.IndexOf(point, point.MaxBy(Math.Abs))] /= 2;
            if (likelihood() is var log && log < double.PositiveInfinity)
            {
                return log;
            }
        }

        return double.NegativeInfinity;
    }
}
