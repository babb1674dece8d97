using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Sampling.Evaluations;
using Poise.Spaces;
using Poise.Tuning.Records;

namespace Poise.Tuning.Noise;

/// <summary>
/// A warm-up for a noisy target. Around the usual one it measures the noise wherever the chain has got to, sets the
/// number of samples unless the config does, and has the scale tuned for the noise that is left.
/// </summary>
internal sealed class NoiseTuner : IAdaptation
{
    private const int NoiseStream = 4;

    // The noise is measured at each twentieth of warm-up up to the twelfth, which leaves the scale time to settle.
    // Until the fourth the chain may still be on its way to the bulk, and only the latest measure counts.
    private const int Parts = 20, LastRound = 12, FirstPooledRound = 4, ShortestPart = 25;

    // Working out a rate takes longer than many steps, so a smaller change of the variance is let pass.
    private const double NotableChange = 0.15;

    private readonly IAdaptation _inner;
    private readonly Setting _setting;
    private readonly Chains _chains;
    private readonly Xoshiro _stream;
    private double _goal, _varianceOfOne, _allowedFor;

    private NoiseTuner(IAdaptation inner, Setting setting, Chains chains, Xoshiro stream) =>
        (_inner, _setting, _chains, _stream) = (inner, setting, chains, stream.Child(NoiseStream));

    public long Steps => _inner.Steps;

    public double Scale => _inner.Scale;

    public double? TargetRate => _inner.TargetRate;

    public IReadOnlyList<TuningPoint> Trace => _inner.Trace;

    private TargetView Target => _chains.Target;

    private double Variance => Math.Min(NoiseGauge.LargestVariance, _varianceOfOne / Target.Samples);

    /// <summary>
    /// Places a chain, unless its start is empty, and returns its warm-up: the same unless it is noisy.
    /// </summary>
    public static IAdaptation Place(
        IAdaptation warmup, Setting setting, Chains chains, ReadOnlySpan<double> start, Xoshiro stream)
    {
        var tuner = setting.Weight == Weight.Estimate ? new NoiseTuner(warmup, setting, chains, stream) : null;
        if (!start.IsEmpty)
        {
            tuner?.Begin(start);
            chains.Place(start);
        }

        return tuner ?? warmup;
    }

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to) => _inner.OnMove(lane, from, to);

    public void OnStep()
    {
        _inner.OnStep();
        var (round, offset) = Math.DivRem(_chains.Step, Math.Max(ShortestPart, Steps / Parts));
        if (offset != 0 || _chains.Step * Parts > Steps * LastRound)
        {
            return;
        }

        var measured = Target.Samples * NoiseGauge.Variance(Target, _chains.Points[0], _stream.Child(round));
        _varianceOfOne = double.Lerp(_varianceOfOne, measured, 1.0 / Math.Max(1, round - FirstPooledRound + 1));
        Target.Samples = _setting.Samples ?? NoiseGauge.SamplesFor(_varianceOfOne, _goal, NoiseGauge.MostSamples);
        Settle(round);

        // An estimate from fewer samples may be far too high. Where no other can be found, the chain keeps its own.
        _chains.LogWeights[0] = NoiseGauge.FindPositiveEstimate(Target, _chains.Points[0]) ?? _chains.LogWeights[0];
    }

    public void BeginAgain(Preconditioner covariance) => _inner.BeginAgain(covariance);

    public void Report(MethodRecord record)
    {
        _inner.Report(record);
        (record.Samples, record.NoiseVariance) = (Target.Samples, Variance);
    }

    public void Sync(Archive archive)
    {
        _inner.Sync(archive);
        Target.Samples = archive.Value(Target.Samples);
        archive.Sync(ref _goal);
        archive.Sync(ref _varianceOfOne);
        archive.Sync(ref _allowedFor);
    }

    private void Begin(ReadOnlySpan<double> start)
    {
        _goal = CostlyTuning.NoiseVariance(_setting);
        var variance = _setting.Samples is null
            ? NoiseGauge.Calibrate(Target, start, _goal, NoiseGauge.MostSamples, _stream.Child(0))
            : NoiseGauge.Variance(Target, start, _stream.Child(0));
        _varianceOfOne = variance * Target.Samples;
        Settle(round: 0);
    }

    private void Settle(long round)
    {
        Target.Noise = _stream.Child(-1 - round);
        if (Math.Abs(Variance - _allowedFor) > NotableChange * _allowedFor)
        {
            _inner.AllowFor(_allowedFor = Variance);
        }
    }
}
