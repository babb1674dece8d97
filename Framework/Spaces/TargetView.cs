using Poise.Randomness;

namespace Poise.Spaces;

/// <summary>
/// A target in free coordinates, for one thread. A point's log weight is the known part of its log density, Jacobian
/// included: all of it (or its estimate) under an acceptance function, and the bound's share under a factory.
/// </summary>
internal sealed class TargetView(Named<ITarget> target, ParameterSpace space, Weight weight)
{
    private readonly IDensityTarget? _density = weight == Weight.Density ? (IDensityTarget)target.Plugin : null;
    private readonly INoisyTarget? _noisy = weight == Weight.Estimate ? (INoisyTarget)target.Plugin : null;

    // Where free coordinates can go to the density as they are.
    private readonly IDensityTarget? _unbounded =
        weight == Weight.Density && !space.HasBounds ? (IDensityTarget)target.Plugin : null;

    private readonly IBatchTarget? _batch =
        weight == Weight.Density && !space.HasBounds ? target.Plugin as IBatchTarget : null;

    private readonly RandomSource _random = new(0);
    private readonly IGradientTarget? _gradient = target.Plugin as IGradientTarget;
    private readonly ICoinTarget? _coin = target.Plugin as ICoinTarget;
    private readonly IDerivingTarget? _deriving = target.Plugin as IDerivingTarget;
    private readonly bool _isPlain = space.IsPlain;
    private readonly double[] _point = new double[space.Dimension];
    private readonly double[] _variables = new double[space.Variables.Count];

    public ParameterSpace Space => space;

    public int Dimension { get; } = space.Dimension;

    public string Name => target.Name;

    public ITarget Plugin => target.Plugin;

    public bool HasDensity => _density is not null;

    public bool HasGradient => HasDensity && _gradient is not null;

    public bool IsEstimated => _noisy is not null;

    public int FewestSamples { get; } =
        weight == Weight.Estimate ? Math.Max(1, ((INoisyTarget)target.Plugin).FewestSamples) : 1;

    /// <summary>The samples of each estimate: never below <see cref="FewestSamples"/>, whatever is set.</summary>
    public int Samples
    {
        get => Math.Max(field, FewestSamples);
        set;
    }

    /// <summary>Whether a chain that starts at a point needs a finite gradient there.</summary>
    public bool NeedsGradient { get; set; }

    /// <summary>Where every estimate's randomness begins, until it is set again.</summary>
    public Xoshiro Noise { get; set; } = Xoshiro.FromSeed(0);

    /// <summary>A sentence that names the term which is not finite at a point, if the target can tell.</summary>
    public string? NonFiniteTerm(ReadOnlySpan<double> free)
    {
        space.Constrain(free, _point);
        return (target.Plugin as IDescribedTarget)?.NonFiniteTerm(_point);
    }

    public double LogWeight(ReadOnlySpan<double> free)
    {
        try
        {
            if (_unbounded is not null)
            {
                return _unbounded.LogDensity(free);
            }

            var logJacobian = Constrain(free, out var point);
            return double.IsNegativeInfinity(logJacobian) ? logJacobian : logJacobian + LogWeightOfPoint(point);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw Threw(error, free);
        }
    }

    /// <summary>Point i begins at i·<paramref name="stride"/>.</summary>
    public void LogWeights(ReadOnlySpan<double> free, int stride, Span<double> logWeights)
    {
        for (var i = 0; _batch is null && i < logWeights.Length; i++)
        {
            logWeights[i] = LogWeight(free.Slice(i * stride, Dimension));
        }

        try
        {
            _batch?.LogDensities(free, stride, logWeights);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw target.Threw(error);
        }
    }

    public double LogDensity(ReadOnlySpan<double> free, Span<double> gradient)
    {
        try
        {
            var logJacobian = Constrain(free, out var point);
            if (double.IsNegativeInfinity(logJacobian))
            {
                return logJacobian;
            }

            var logDensity = _gradient!.LogDensity(point, gradient);
            space.PullBack(free, gradient);
            return logDensity + logJacobian;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw Threw(error, free);
        }
    }

    /// <summary>The reported values, then the derived quantities. The span is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Variables(ReadOnlySpan<double> free) => _isPlain ? free : Transformed(free);

    /// <summary>The share of some flips of the coin at a point that would land heads.</summary>
    public double MeanHeads(ReadOnlySpan<double> free, int flips, RandomSource random)
    {
        try
        {
            Constrain(free, out var point);
            var heads = 0.0;
            for (var flip = 0; flip < flips; flip++)
            {
                heads += _coin!.HeadsProbability(point, random);
            }

            return heads / flips;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw Threw(error, free);
        }
    }

    /// <summary>An exact draw in free coordinates, or null if the target cannot make one.</summary>
    public double[]? Draw(RandomSource random)
    {
        try
        {
            if (target.Plugin is not IExactTarget { CanDraw: true } exact)
            {
                return null;
            }

            exact.Draw(random, _point);
            return space.Free(_point);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw target.Threw(error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogWeightOfPoint(ReadOnlySpan<double> point)
    {
        if (_density is not null)
        {
            return _density.LogDensity(point);
        }

        if (_noisy is not null)
        {
            _random.Restart(Noise);
            return _noisy.LogEstimate(point, Samples, _random);
        }

        return _coin!.IsReciprocal ? -_coin.LogBound(point) : _coin.LogBound(point);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Constrain(ReadOnlySpan<double> free, out ReadOnlySpan<double> point)
    {
        point = space.HasBounds ? _point : free;
        return space.HasBounds ? space.Constrain(free, _point) : 0;
    }

    private double[] Transformed(ReadOnlySpan<double> free)
    {
        try
        {
            var reported = space.ReportedNames.Count;
            Constrain(free, out var point);
            space.Report(point, _variables.AsSpan(0, reported));
            if (reported < _variables.Length)
            {
                _deriving!.Derive(point, _variables.AsSpan(reported));
            }

            return _variables;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw Threw(error, free);
        }
    }

    private RunException Threw(Exception error, ReadOnlySpan<double> free) =>
        target.Threw(error, $" at {space.Describe(free)}");
}
