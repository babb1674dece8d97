using MathNet.Numerics.RootFinding;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>A function's acceptance rate against the scale, for a sampler's proposal on a standard Gaussian.</summary>
internal sealed class RateCurve
{
    private readonly ScalingAnalyzer _analyzer;
    private readonly int? _dimension;
    private readonly double[] _scales, _limits;

    public RateCurve(Sampler sampler, IAcceptanceFunction? function = null)
    {
        _analyzer = new ScalingAnalyzer(function ?? sampler.Balance!, sampler.Scaling);
        _dimension = sampler.Scaling == ScalingLaw.RandomWalk ? sampler.Dimension : null;

        // θ from 2⁻⁴⁰, where only g(1) counts, to 2¹⁰, where nothing is accepted.
        _scales = [.. Enumerable.Range(-40, 51).Select(octave => sampler.Scaling.Scale(Math.ScaleB(1, octave)))];
        _limits = Array.ConvertAll(_scales, scale => _analyzer.At(scale).AcceptanceRate);
    }

    public bool IsMonotone => _limits.Zip(_limits.Skip(1)).All(pair => pair.Second <= pair.First + 1e-6);

    public double Highest => IsMonotone ? _limits[0] : _scales.Max(At);

    public double At(double scale) => _analyzer.At(scale, _dimension).AcceptanceRate;

    /// <param name="rate">A rate below <see cref="Highest"/>.</param>
    public double LargestScaleWith(double rate)
    {
        var below = Math.Clamp(Array.FindLastIndex(_scales, scale => At(scale) >= rate), 0, _scales.Length - 2);
        return Brent.TryFindRoot(scale => At(scale) - rate, _scales[below], _scales[below + 1], 1e-8, 100, out var root)
            ? root
            : _scales[below];
    }
}
