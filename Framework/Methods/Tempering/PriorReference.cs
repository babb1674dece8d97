using MathNet.Numerics.Statistics;
using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Methods.Tempering;

/// <summary>A target's own prior.</summary>
internal sealed class PriorReference(Named<ITarget> target, ParameterSpace space) : Reference
{
    private const int OutlineDraws = 400;

    // The distance between a standard normal's first and ninth deciles.
    private const double DecileRange = 2.563;

    private readonly ISplitTarget _prior = (ISplitTarget)target.Plugin;
    private readonly double[] _point = new double[space.Dimension];

    public static bool Exists(ITarget target) => target is ISplitTarget { HasProperPrior: true };

    public override double LogDensity(ReadOnlySpan<double> free, Span<double> gradient)
    {
        try
        {
            var logJacobian = space.Constrain(free, _point);
            if (!double.IsFinite(logJacobian))
            {
                return double.NegativeInfinity;
            }

            var logPrior = _prior.LogPrior(_point, gradient);
            if (!gradient.IsEmpty)
            {
                space.PullBack(free, gradient);
            }

            return logJacobian + logPrior;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw target.Threw(error, $" at {space.Describe(free)}");
        }
    }

    public override void Draw(RandomSource random, Span<double> free)
    {
        try
        {
            _prior.DrawPrior(random, _point);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw target.Threw(error);
        }

        space.Free(_point, free);
        space.SpreadIntegers(free, random);
    }

    public double[] Draw(RandomSource random)
    {
        var free = new double[space.Dimension];
        Draw(random, free);
        return free;
    }

    /// <summary>A Gaussian with the prior's medians and deciles, which heavy tails do not upset.</summary>
    public WeightedGaussian Outline(RandomSource random)
    {
        double[][] draws = [.. Enumerable.Range(0, OutlineDraws).Select(_ => Draw(random))];
        double[] centre = new double[space.Dimension], widths = new double[space.Dimension];
        for (var i = 0; i < centre.Length; i++)
        {
            double[] values = [.. draws.Select(draw => draw[i]).Where(double.IsFinite).DefaultIfEmpty()];
            var range = values.Quantile(0.9) - values.Quantile(0.1);
            (centre[i], widths[i]) = (values.Median(), range > 0 ? range / DecileRange : 1);
        }

        return new(1, centre, Preconditioner.Diagonal(widths));
    }
}
