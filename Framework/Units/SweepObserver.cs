using Poise.Diagnostics;
using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Units;

/// <summary>Accumulates a sweep's measures for every lane, in memory that does not grow with the chain.</summary>
internal sealed class SweepObserver : IObserver
{
    private readonly Chains _chains;
    private readonly Functional[] _functionals;
    private readonly int _lagCount, _reported;
    private readonly bool _needsMean;
    private readonly LagSums _lagSums;
    private readonly BatchSums[]? _batches;
    private readonly double[] _squaredJumps, _origins, _scratch;

    public SweepObserver(SweepDesign design, Chains chains)
    {
        _chains = chains;
        _functionals = [.. design.Functionals];
        _lagCount = design.Lags.Count;
        _reported = design.Sampler.Space.ReportedNames.Count;
        _needsMean = _functionals.Any(functional => functional.MeanWeight != 0);
        _lagSums = new LagSums(chains.Lanes * _functionals.Length, design.Lags);
        _batches = design.MeasuresMultivariateEss
            ? [.. design.Scales.Select(_ => new BatchSums(design.Sampler.Dimension, design.BatchCapacity))]
            : null;
        (_squaredJumps, _origins, _scratch) =
            (new double[chains.Lanes], new double[_functionals.Length], new double[design.Sampler.Dimension]);
    }

    /// <summary>
    /// Call once the lanes stand at their common start, from which the functionals are then measured.
    /// </summary>
    public void Begin()
    {
        var start = new double[_functionals.Length];
        Evaluate(_chains.Points[0], start);
        start.CopyTo(_origins, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        _squaredJumps[lane] += _chains.Preconditioner.SquaredDistance(from, to, _scratch);
        if (_batches is not null)
        {
            CatchUp(_batches[lane], from);
        }

        Evaluate(to, _lagSums.Current.Slice(lane * _functionals.Length, _functionals.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnStep() => _lagSums.Append();

    public LaneRecord Record(int lane) => new()
    {
        Tally = _chains.Tallies[lane],
        SquaredJumps = _squaredJumps[lane],
        Autocorrelations = [.. Enumerable.Range(0, _functionals.Length * _lagCount)
            .Select(i => _lagSums.Autocorrelation((lane * _functionals.Length) + (i / _lagCount), i % _lagCount))],

        // A copy catches up, because adding the present point in two parts would round differently from adding it in
        // one.
        MultivariateEss = _batches is null
            ? double.NaN
            : MultivariateEss.Of([CatchUp(_batches[lane].Clone(), _chains.Points[lane])]).Value,
    };

    public void Sync(Archive archive)
    {
        archive.Sync(_squaredJumps.AsSpan());
        archive.Sync(_origins.AsSpan());
        _lagSums.Sync(archive);
        Array.ForEach(_batches ?? [], batches => batches.Sync(archive));
    }

    // Adds the point that a lane has held since it last moved, once for each step since.
    private BatchSums CatchUp(BatchSums batches, ReadOnlySpan<double> held)
    {
        batches.Add(_chains.Target.Variables(held), _chains.Step - batches.Moments.Count);
        return batches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evaluate(ReadOnlySpan<double> free, Span<double> values)
    {
        var variables = _chains.Target.Variables(free);
        var mean = _needsMean ? VectorMath.Sum(variables[.._reported]) / _reported : 0;
        for (var i = 0; i < values.Length; i++)
        {
            ref readonly var functional = ref _functionals[i];
            values[i] = (functional.VariableWeight * variables[functional.Variable])
                + (functional.MeanWeight * mean) - _origins[i];
        }
    }
}
