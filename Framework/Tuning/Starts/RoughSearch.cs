using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>
/// Finds the bulk of a target whose log density is too rough for slopes: an estimate, the mean of many coins, or a
/// staircase in its integers. It climbs one coordinate at a time, by steps as long as the bulk is wide.
/// </summary>
internal static class RoughSearch
{
    private const int Rounds = 12, MostSamples = 4096;

    // In log density: the noise that a search can bear, and the gain of a step and of a round that is more than noise.
    private const double Variance = 0.15, StepGain = 0.2, RoundGain = 1;

    public static bool Suits(Setting setting) => setting.Weight == Weight.Bound
        ? setting.Target.Plugin is IFactoredCoinTarget
        : setting.Weight == Weight.Estimate || setting.Space.HasIntegers;

    /// <param name="setting">A setting that it <see cref="Suits"/>.</param>
    /// <param name="given">The first of the user's starts, if any.</param>
    /// <param name="budget">What it may spend.</param>
    /// <param name="stream">Its own stream.</param>
    public static Launch Launch(Setting setting, double[]? given, SearchBudget budget, Xoshiro stream)
    {
        var (random, declared, samples) = (new RandomSource(stream.Child(0)), setting.Space.DeclaredStart(), MostSamples);
        TargetView NewView() => setting.Weight == Weight.Bound
            ? new(
                new(setting.Target.Name, new MeanOfCoins((IFactoredCoinTarget)setting.Target.Plugin)),
                setting.Space,
                Weight.Density)
            : new(setting.Target, setting.Space, setting.Weight) { Samples = samples };

        // Few samples are tried first, since one may take long; but an estimate above zero may need many.
        var view = NewView();
        double[] Candidate(int attempt)
        {
            view.Samples = Math.Min(MostSamples, 1 << Math.Min(attempt / 4, 30));
            return view.Draw(random) ?? StartingPoint.Uniform(declared, random);
        }

        var start = StartingPoint.Find(view, given, Candidate);
        if (!start.IsUsable)
        {
            return new(NewView, Survey.None);
        }

        if (view.IsEstimated)
        {
            NoiseGauge.Calibrate(view, start.Free, Variance, MostSamples, stream.Child(1));
            samples = view.Samples;
        }

        return new(NewView, Climb(new Probe(NewView(), budget), start.Free));
    }

    private static Survey Climb(Probe probe, double[] point)
    {
        var (height, sizes) = (probe.At(point), Preconditioner.Identity(point.Length));
        Preconditioner? first = null;
        for (var round = 0; round < Rounds && double.IsFinite(height) && probe.Remaining > 0; round++)
        {
            sizes = sizes.Times(Preconditioner.Diagonal(AxisSizes.Of(probe, point, height, sizes)));
            first ??= sizes;
            var before = height;
            foreach (var axis in sizes.Columns())
            {
                (point, height) = Stride(probe, point, height, axis, length: 1);
                (point, height) = Stride(probe, point, height, axis, length: -1);
            }

            if (height - before < RoundGain)
            {
                return Survey.Around(new(point, height, sizes, LogMass: height, Error: 0), sizes);
            }
        }

        // A climb without end may be heading down a funnel.
        return Survey.Around(null, first ?? sizes);
    }

    private static (double[], double) Stride(Probe probe, double[] point, double height, double[] axis, double length)
    {
        while (true)
        {
            var next = Probe.Moved(point, length, axis);
            var nextHeight = probe.At(next);
            if (!(nextHeight > height + StepGain))
            {
                return (point, height);
            }

            (point, height, length) = (next, nextHeight, 2 * length);
        }
    }

    /// <summary>Nearly the density, from many flips of each coin on the same random numbers at every point.</summary>
    private sealed class MeanOfCoins(IFactoredCoinTarget target) : IDensityTarget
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
}
