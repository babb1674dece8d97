using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Sampling.Evaluations;

/// <summary>Measures the noise of an <see cref="INoisyTarget"/> at one point.</summary>
internal static class NoiseGauge
{
    public const int Repeats = 48;

    /// <summary>
    /// Beyond this variance hardly a move is accepted, and repeats cannot tell how much more there is.
    /// </summary>
    public const double LargestVariance = 25;

    /// <summary>Poise chooses no more than this.</summary>
    public const int MostSamples = 100_000;

    private const int Attempts = 160, AttemptsPerDoubling = 8, LargestGrowth = 8;

    /// <summary>
    /// An estimate that a chain can hold: zero could never be left. Any positive one is a valid state to begin in, so
    /// the samples are doubled for as long as it takes to find one.
    /// </summary>
    /// <exception cref="RunException">None was found.</exception>
    public static double PositiveEstimate(TargetView target, ReadOnlySpan<double> free) =>
        FindPositiveEstimate(target, free) ?? throw new RunException(
            $"{Wording.Count(Attempts)} estimates of \"{target.Name}\" at {target.Space.Describe(free)}, from up to "
            + $"{Wording.Count(Math.Max(target.Samples, MostSamples), "sample")} each, were all zero or NaN. Give an "
            + "\"initial\" that fits the data better.");

    /// <summary>A <see cref="PositiveEstimate"/>, or null if none was found.</summary>
    public static double? FindPositiveEstimate(TargetView target, ReadOnlySpan<double> free)
    {
        var samples = target.Samples;
        try
        {
            for (var attempt = 0; attempt < Attempts; attempt++)
            {
                var doubled = (long)samples << (attempt / AttemptsPerDoubling);
                target.Samples = (int)Math.Min(doubled, Math.Max(samples, MostSamples));
                if (target.LogWeight(free) is var logWeight && double.IsFinite(logWeight))
                {
                    return logWeight;
                }

                target.Noise = target.Noise.Child(attempt);
            }

            return null;
        }
        finally
        {
            target.Samples = samples;
        }
    }

    /// <summary>The variance of the log estimate, with the view's present samples.</summary>
    public static double Variance(TargetView target, ReadOnlySpan<double> free, Xoshiro stream)
    {
        var logs = new double[Repeats];
        for (var i = 0; i < logs.Length; i++)
        {
            target.Noise = stream.Child(i);
            logs[i] = target.LogWeight(free);
        }

        var positive = Array.FindAll(logs, double.IsFinite);
        if (positive.Length < 2)
        {
            return LargestVariance;
        }

        // Zeros cut the acceptance rate by their share, as would Gaussian noise with 2Φ(−σ/√2) equal to that.
        var ofZeros = 2 * Math.Pow(Normal.InvCDF(0, 1, 0.5 * positive.Length / Repeats), 2);
        return Math.Min(LargestVariance, positive.Variance() + ofZeros);
    }

    /// <summary>
    /// Sets the view's samples so that the variance is near a goal, and returns the variance to expect.
    /// </summary>
    public static double Calibrate(
        TargetView target, ReadOnlySpan<double> free, double goal, int mostSamples, Xoshiro stream)
    {
        target.Samples = target.FewestSamples;
        for (var round = 0; ; round++)
        {
            var variance = Variance(target, free, stream.Child(round));
            var before = target.Samples;
            target.Samples = SamplesFor(variance * before, goal, Math.Min(mostSamples, LargestGrowth * before));
            if (target.Samples <= 2 * before)
            {
                return variance * before / target.Samples;
            }
        }
    }

    /// <param name="varianceOfOne">The variance times the samples, which is about constant.</param>
    /// <param name="goal">The variance wanted.</param>
    /// <param name="most">The most samples allowed.</param>
    public static int SamplesFor(double varianceOfOne, double goal, int most) =>
        (int)Math.Clamp(Math.Round(varianceOfOne / goal), 1, most);
}
