using MathNet.Numerics.Statistics;
using Poise.Randomness;
using Poise.Sampling.Evaluations;
using Poise.Spaces;
using static Poise.Wording;

namespace Poise.Checks;

/// <summary>Whether an <see cref="INoisyTarget"/>'s estimates can drive an exact chain.</summary>
/// <param name="newView">Makes a view that estimates.</param>
/// <param name="points">Free points in the bulk.</param>
internal sealed class EstimateChecks(Func<TargetView> newView, Func<double[][]> points)
{
    // A bias of order 1/samples shows best where the noise is large, and a mean is sound only where it is not.
    private const double Variance = 1;
    private const int MostSamples = 2048, Multiple = 8, FewRepeats = 2400, ManyRepeats = 300;

    private int? _samples;

    public Check[] All() =>
    [
        new("estimate repeats", FindOwnRandomness),
        new("estimate is unbiased", FindBias),
        new("noise falls", FindLastingNoise),
    ];

    private int Samples => _samples ??= Calibrated();

    private int Calibrated()
    {
        var view = newView();
        NoiseGauge.Calibrate(view, points()[0], Variance, MostSamples, Xoshiro.FromSeed(4));
        return view.Samples;
    }

    private TargetView View(int samples)
    {
        var view = newView();
        view.Samples = samples;
        return view;
    }

    private double[] Logs(int samples, int repeats)
    {
        var (view, stream) = (View(samples), Xoshiro.FromSeed(5).Child(samples));
        double Log(int repeat)
        {
            view.Noise = stream.Child(repeat);
            return view.LogWeight(points()[0]);
        }

        return [.. Enumerable.Range(0, repeats).Select(Log)];
    }

    private string? FindOwnRandomness()
    {
        if (!Logs(Samples, repeats: 8).SequenceEqual(Logs(Samples, repeats: 8)))
        {
            return "the same random numbers give different estimates. Use only the RandomSource passed in.";
        }

        var probe = new RaceProbe(points(), () => View(Samples), usesGradients: false, usesCoins: false);
        return probe.Differs(threads: 4, overlaps: long.MaxValue, RaceProbe.Longest) ? RaceProbe.Finding : null;
    }

    private string? FindBias()
    {
        double[] few = Logs(Samples, FewRepeats), many = Logs(Multiple * Samples, ManyRepeats);
        var place = newView().Space.Describe(points()[0]);
        if (few.Concat(many).Any(log => !(log < double.PositiveInfinity)))
        {
            return $"an estimate at {place} is NaN or +∞. An estimate of the density must never be negative.";
        }

        var top = Math.Max(few.Max(), many.Max());
        var first = new RunningStatistics(few.Select(log => Math.Exp(log - top)));
        var second = new RunningStatistics(many.Select(log => Math.Exp(log - top)));
        var error = Math.Sqrt((first.Variance / FewRepeats) + (second.Variance / ManyRepeats));
        return Math.Abs(first.Mean - second.Mean) <= (Check.Tolerance * error) + 1e-9
            ? null
            : $"at {place} the mean estimate from {Count(Samples, "sample")} is "
                + $"{Number(first.Mean / second.Mean, 3)} times that from {Count(Multiple * Samples)}. "
                + "Average the samples' densities, not their logs, and divide by their number.";
    }

    private string? FindLastingNoise()
    {
        double At(int samples) => NoiseGauge.Variance(View(samples), points()[0], Xoshiro.FromSeed(6));
        double few = At(Samples), many = At(2 * Multiple * Samples);
        return many <= (few / 2) + 1e-3
            ? null
            : $"the log estimate has variance {Number(few, 3)} with {Count(Samples, "sample")}, and still "
                + $"{Number(many, 3)} with {Count(2 * Multiple * Samples)}. "
                + "Use as many as \"samples\" says, or warm-up cannot choose their number.";
    }
}
