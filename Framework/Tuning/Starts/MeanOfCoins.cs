using Poise.Randomness;

namespace Poise.Tuning.Starts;

/// <summary>Nearly the density, from many flips of each coin on the same random numbers at every point.</summary>
internal sealed class MeanOfCoins(IFactoredCoinTarget target) : IDensityTarget
{
    // The variance of the log is about factors/flips, and the cost stays within a few steps of a tree.
    private const int FlipsPerFactor = 16, FewestFlips = 64, MostFlipsInAll = 2_000_000;

    private readonly RandomSource _random = new(0);
    private readonly Xoshiro _stream = Xoshiro.FromSeed(0);

    public IReadOnlyList<Parameter> Parameters => target.Parameters;

    public double LogDensity(ReadOnlySpan<double> point)
    {
        var flips =
            Math.Min(FewestFlips + (FlipsPerFactor * (long)target.Factors), 1 + (MostFlipsInAll / target.Factors));
        var logDensity = target.LogBound(point);
        for (var factor = 0; factor < target.Factors && double.IsFinite(logDensity); factor++)
        {
            var heads = 0.0;
            for (var flip = 0; flip < flips; flip++)
            {
                _random.Restart(_stream.Child((factor * flips) + flip));
                heads += target.HeadsProbability(point, factor, _random);
            }

            // A broken bound is for the chains to report.
            logDensity += Math.Log((heads > 0 ? heads : 0.5) / flips);
        }

        return target.IsReciprocal ? -logDensity : logDensity;
    }
}
