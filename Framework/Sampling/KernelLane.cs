using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling.Decisions;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>
/// One lane as a kernel plugin sees it. A step works on a copy, and nothing of it reaches the chain before
/// <see cref="Commit"/>.
/// </summary>
internal sealed class KernelLane(Sampler sampler, Chains chains, int lane) : ChainContext
{
    // A kernel that has told warm-up nothing for this many steps never will.
    private const int MostSilentSteps = 200;

    // In log density. Further down, a gradient that overflows is a divergence's effect and not its cause.
    private const double WithinReach = 100;

    private readonly CheckedFunction _rule = new(sampler.Rule);
    private readonly int[] _integers =
        [.. Enumerable.Range(0, sampler.Dimension).Where(i => sampler.Space.FreeParameters[i].IsInteger)];

    private readonly double[] _point = new double[sampler.Dimension], _work = new double[sampler.Dimension];
    private readonly double[] _gradient = new double[sampler.KeepsGradient ? sampler.Dimension : 0];
    private readonly double[] _statistics = new double[sampler.Mover.StatisticNames.Count];
    private readonly List<double[]> _states = [];
    private double[] _shifted = [];
    private CancellationToken _cancellation;
    private bool _hasBegun;
    private double _logDensity;
    private int _silentSteps;
    private Outcome _step;

    public override IReadOnlyList<Parameter> Parameters => sampler.Space.FreeParameters;

    public override ReadOnlySpan<double> Point => _point;

    public override double LogDensity => _logDensity;

    public override ReadOnlySpan<double> Gradient => _gradient.Length > 0
        ? _gradient
        : throw new InvalidOperationException($"To use gradients, declare {nameof(IKernel.NeedsGradient)}.");

    public override RandomSource Random { get; } = new(0);

    public override double StepSize => chains.StepSizes[lane];

    public override double PathLength => chains.PathLength;

    public override ChainStage Stage => chains.Stage;

    public override Span<double> Statistics => _statistics;

    public bool HasState => _states.Count > 0;

    /// <summary>Of the last decision, or of a trajectory's worst point.</summary>
    public double LogRatio => _step.LogRatio;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Xoshiro generator, CancellationToken cancellation)
    {
        // Half a step may have changed the kernel's state, so a kernel that has any is interrupted between steps only.
        _cancellation = HasState ? default : cancellation;
        (_step, _hasBegun, _logDensity) = (default, true, chains.LogWeights[lane]);
        Random.Restart(generator);
        Array.Clear(_statistics);
        chains.Points[lane].CopyTo(_point);
        chains.Gradients?[lane].CopyTo(_gradient);
        foreach (var i in _integers)
        {
            _point[i] = WholeRange.Nearest(_point[i]);
        }
    }

    public override double[] NewState(int length)
    {
        _states.Add(_hasBegun
            ? throw new InvalidOperationException($"Ask for state in {nameof(IKernel.Start)}, not during a step.")
            : new double[length]);
        return _states[^1];
    }

    public override double Evaluate(ReadOnlySpan<double> point)
    {
        Admit(point);
        return Valid(chains.Target.LogWeight(OnStaircase(point)), point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        Admit(point);
        ArgumentOutOfRangeException.ThrowIfNotEqual(gradient.Length, Gradient.Length);
        _step.Gradients++;
        var logDensity = chains.Evaluate(OnStaircase(point), gradient);
        if (!double.IsFinite(VectorMath.Sum(gradient)) && Math.Abs(logDensity - _logDensity) < WithinReach)
        {
            _step.BrokenGradient ??= point.ToArray();
        }

        return Valid(logDensity, point);
    }

    public override void EvaluateAll(ReadOnlySpan<double> points, Span<double> logDensities)
    {
        var dimension = _point.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(points.Length, logDensities.Length * dimension);
        for (var i = 0; i < logDensities.Length; i++)
        {
            Admit(points.Slice(i * dimension, dimension));
        }

        chains.Target.LogWeights(OnStaircase(points), dimension, logDensities);
        for (var i = 0; i < logDensities.Length; i++)
        {
            logDensities[i] = Valid(logDensities[i], points.Slice(i * dimension, dimension));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Displace(Span<double> point, ReadOnlySpan<double> direction, double length)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(point.Length, _work.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(direction.Length, _work.Length);
        chains.Preconditioner.Multiply(direction, _work);
        foreach (var i in _integers)
        {
            _work[i] = 0;
        }

        VectorMath.AddScaled(point, length, _work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Accepts(double logRatio)
    {
        var probability = double.IsNaN(logRatio) ? 0 : _rule.Probability(logRatio);
        (_step.LogRatio, _step.Chances) = (logRatio, _step.Chances + probability);
        _step.Decisions++;
        return Random.NextUniform() < probability;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void MoveTo(ReadOnlySpan<double> point, double logDensity, ReadOnlySpan<double> gradient = default)
    {
        Admit(point);
        point.CopyTo(_point);
        _step.HasMoved = true;
        _logDensity = double.IsFinite(logDensity)
            ? logDensity
            : throw new ArgumentException($"A chain cannot move to a log density of {Wording.Number(logDensity)}.");
        if (gradient.Length == _gradient.Length)
        {
            gradient.CopyTo(_gradient);
        }
        else
        {
            Evaluate(point, _gradient);
        }
    }

    public override void ReportTrajectory(double acceptance, double energy, double largestError, bool wasCutShort) =>
        _step = _step with
        {
            Chances = acceptance,
            Decisions = 1,
            LogRatio = -largestError,
            Energy = energy,
            WasCutShort = wasCutShort,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit(IObserver observer)
    {
        var hasSpoken = sampler.Mover.Tunes == Tunes.Moves ? _step.Decisions > 0 : _step.Energy is not null;
        _silentSteps = hasSpoken || !sampler.Mover.TunesScale ? int.MinValue : _silentSteps + 1;
        if (_silentSteps == MostSilentSteps)
        {
            throw Untunable();
        }

        var tally = chains.Tallies[lane];
        tally.Accepted += _step.Decisions > 0 ? _step.Chances / _step.Decisions : _step.HasMoved ? 1 : 0;
        tally.GradientEvaluations += _step.Gradients;
        tally.FirstInvalid = tally.Invalid == 0 ? _step.FirstInvalid ?? [] : tally.FirstInvalid;
        tally.Invalid += _step.Invalid;
        if (_step.BrokenGradient is { } broken && tally.BrokenGradient.Length == 0 && Stage == ChainStage.Sampling)
        {
            tally.BrokenGradient = $"{sampler.Space.Describe(broken)}. {chains.Target.NonFiniteTerm(broken)}".TrimEnd();
        }

        if (_step.Energy is { } energy)
        {
            tally.Energy.Add(energy);
            tally.SaturatedTrees += _step.WasCutShort ? 1 : 0;
            if (!(_step.LogRatio >= -Kernel.DivergentEnergy))
            {
                tally.AddDivergence(chains.Step);
            }
        }

        if (_step.HasMoved)
        {
            var next = OnStaircase(_point);
            observer.OnMove(lane, chains.Points[lane], next);
            next.CopyTo(chains.Points[lane]);
            _gradient.CopyTo(chains.Gradients is { } gradients ? gradients[lane] : []);
            chains.LogWeights[lane] = _logDensity;
        }
    }

    public void Adopt(KernelLane other)
    {
        foreach (var (own, learned) in _states.Zip(other._states))
        {
            learned.CopyTo(own, 0);
        }
    }

    public void Sync(Archive archive) => _states.ForEach(state => archive.Sync(state.AsSpan()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(ReadOnlySpan<double> point)
    {
        _cancellation.ThrowIfCancellationRequested();
        ArgumentOutOfRangeException.ThrowIfNotEqual(point.Length, _point.Length);
        foreach (var i in _integers)
        {
            if (!double.IsInteger(point[i]))
            {
                throw NotWhole(i, point[i]);
            }
        }
    }

    // Each integer keeps its place on its step of the staircase, which tempering's references can tell.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> OnStaircase(ReadOnlySpan<double> points) =>
        _integers.Length == 0 ? points : Shifted(points);

    private ReadOnlySpan<double> Shifted(ReadOnlySpan<double> points)
    {
        _shifted = _shifted.Length < points.Length ? new double[points.Length] : _shifted;
        points.CopyTo(_shifted);
        var held = chains.Points[lane];
        for (var first = 0; first < points.Length; first += held.Length)
        {
            foreach (var i in _integers)
            {
                _shifted[first + i] += held[i] - WholeRange.Nearest(held[i]);
            }
        }

        return _shifted.AsSpan(0, points.Length);
    }

    private RunException Untunable() => new(
        $"The kernel \"{sampler.Mover.Name}\" declares Tunes.{sampler.Mover.Tunes} but never calls "
        + $"{(sampler.Mover.Tunes == Tunes.Moves ? nameof(Accepts) : nameof(ReportTrajectory))}, so warm-up has "
        + "nothing to tune its step size by. Call that, or declare Tunes.Covariance.");

    private ArgumentException NotWhole(int index, double value) =>
        new($"The integer \"{Parameters[index].Name}\" cannot be {Wording.Number(value)}.");

    // In a trajectory that is a divergence, and is reported as one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Valid(double logDensity, ReadOnlySpan<double> point)
    {
        if (logDensity < double.PositiveInfinity)
        {
            return logDensity;
        }

        if (sampler.Mover.Tunes != Tunes.Trajectories && _step.Invalid++ == 0)
        {
            _step.FirstInvalid = sampler.Space.Reported(point);
        }

        return double.NegativeInfinity;
    }

    /// <summary>What has happened in the step so far. It has an energy once a trajectory is reported.</summary>
    private record struct Outcome(
        bool HasMoved,
        double Chances,
        int Decisions,
        double LogRatio,
        long Gradients,
        long Invalid,
        double[]? FirstInvalid,
        double[]? BrokenGradient,
        double? Energy,
        bool WasCutShort);
}
