using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>
/// Tunes one chain while it runs. The first 65% is cut into windows, each of which refines the covariance and
/// the path length. The final scale is the mean log scale since those last changed. Nothing adapts afterwards.
/// </summary>
internal sealed class Warmup : IAdaptation
{
    private const double WindowedShare = 0.65;
    private const double UnaveragedShare = 0.3, SettlingShare = 0.05;
    private const int ShortestWindow = 32;
    private const int TracePoints = 50;
    private const double LargestLogScale = 230;
    private const double LongestPath = 100;

    private readonly TuningPlan _plan;
    private readonly Chains _chains;
    private readonly double _stepPerScale;
    private readonly RateTuner? _rate;
    private readonly JumpSearch? _scaleSearch, _pathSearch;
    private readonly CovarianceWindow? _window;
    private readonly long _windowedSteps, _scaleOnlySteps;
    private readonly double[] _scratch;
    private double _logScale, _logScaleSum, _pathLength, _squaredJump;
    private long _accepted, _gradients, _tracedAccepted, _averagedFrom;
    private long _windowLength, _windowMiddle, _windowEnd = ShortestWindow;

    public Warmup(TuningPlan plan, Model model, Chains chains)
    {
        (_plan, _chains) = (plan, chains);
        _stepPerScale = model.Scaling.StepSize(1, model.Dimension);
        _rate = plan is { TunesScale: true, TargetRate: { } rate } ? new RateTuner(rate, model.Scaling.EfficiencyPower) : null;
        _scaleSearch = plan is { TunesScale: true, TargetRate: null } ? new JumpSearch(trialsPerRound: 30) : null;
        _pathSearch = model.Proposal.Plugin is ITrajectoryProposal { PathLength: null } ? new JumpSearch(trialsPerRound: 8) : null;
        _window = plan.Covariance == CovarianceTuning.Fixed ? null : new CovarianceWindow(chains, plan.Covariance == CovarianceTuning.Dense);
        _windowedSteps = (long)(plan.Steps * WindowedShare);

        // A chain crosses a target that it is tuned to in about d^p steps, and a window is long enough to see if it fails to.
        _windowLength = (long)Math.Max(200, 60 * Math.Pow(model.Dimension, model.Scaling.Exponent));
        _scaleOnlySteps = Math.Min(_windowLength / 3, plan.Steps / 20);
        _averagedFrom = (long)(plan.Steps * UnaveragedShare);
        _scratch = new double[model.Dimension];
        (_logScale, _pathLength) = (Math.Log(plan.Scale), chains.PathLength);
        Apply();
    }

    public long Steps => _plan.Steps;

    public double Scale => _plan.TunesScale ? Math.Exp(_logScale) : _plan.Scale;

    public List<TuningPoint> Trace { get; } = new(TracePoints + 1);

    IReadOnlyList<TuningPoint> IAdaptation.Trace => Trace;

    private bool IsWindowed => _chains.Step < _windowedSteps;

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        if (IsWindowed)
        {
            _window?.OnMove(lane, from, to);
        }

        if (_scaleSearch is not null || _pathSearch is not null)
        {
            _squaredJump = _chains.Preconditioner.SquaredDistance(from, to, _scratch);
        }
    }

    public void OnStep()
    {
        var tally = _chains.Tallies[0];
        _logScale += _rate?.Update(tally.Accepted > _accepted) ?? _scaleSearch?.Update(_squaredJump, cost: 1) ?? 0;
        _logScale = Math.Clamp(_logScale, -LargestLogScale, LargestLogScale);
        if (_pathSearch is not null && IsWindowed)
        {
            // ESS grows faster than the squared jump, so the cost counts by its root.
            _pathLength *= Math.Exp(_pathSearch.Update(_squaredJump, Math.Sqrt(tally.GradientEvaluations - _gradients)));
            _pathLength = Math.Min(Math.Max(_pathLength, _chains.StepSizes[0]), LongestPath);
        }

        (_accepted, _gradients, _squaredJump) = (tally.Accepted, tally.GradientEvaluations, 0);
        _window?.OnStep();
        if (_chains.Step == _windowMiddle)
        {
            _window?.BeginSecondHalf();
        }

        if (_chains.Step == _windowEnd && _windowEnd <= _windowedSteps)
        {
            EndWindow();
        }

        if (_chains.Step > _averagedFrom)
        {
            _logScaleSum += _logScale;
        }

        if (_chains.Step == _plan.Steps)
        {
            _logScale = _logScaleSum / (_plan.Steps - _averagedFrom);
            tally.EndWarmup();
        }

        Record();
        Apply();
    }

    public void Sync(Archive archive)
    {
        _rate?.Sync(archive);
        _scaleSearch?.Sync(archive);
        _pathSearch?.Sync(archive);
        _window?.Sync(archive);
        archive.Sync(ref _logScale);
        archive.Sync(ref _logScaleSum);
        archive.Sync(ref _averagedFrom);
        archive.Sync(ref _windowLength);
        archive.Sync(ref _windowMiddle);
        archive.Sync(ref _windowEnd);
        archive.Sync(ref _pathLength);
        archive.Sync(ref _accepted);
        archive.Sync(ref _gradients);
        archive.Sync(ref _tracedAccepted);
        var trace = archive.Array(Trace.ToArray());
        Trace.Clear();
        Trace.AddRange(trace);
    }

    private void EndWindow()
    {
        // The first windows only bring the scale to the right order of magnitude.
        var whitened = _windowMiddle > 0 ? _window?.ShrunkEstimate(Unit()) : null;
        _window?.Clear();
        PlanWindow(isSettled: whitened?.IsNearIdentity ?? (_window is null && _windowMiddle > 0));
        if (whitened is { IsIdentity: false })
        {
            _chains.Precondition(_chains.Preconditioner.Times(whitened));
            _logScale += Math.Log(whitened.MeanPrecisionRoot());
        }
        else if (_pathSearch is null && _chains.Step > _averagedFrom)
        {
            return;
        }

        (_averagedFrom, _logScaleSum) = (Math.Max(_averagedFrom, _chains.Step + (long)(_plan.Steps * SettlingShare)), 0);
        _rate?.Restart();
        _scaleSearch?.Restart();
        _pathSearch?.Restart();
    }

    // The whitened variance that the tuned scale points to.
    private double Unit() => Math.Abs(Math.Log(Scale / _plan.Scale)) > 0.3 ? Math.Pow(Scale / _plan.Scale, 2) : 1;

    // Windows stay short while they find much to change, and then double. The last takes all that is left.
    private void PlanWindow(bool isSettled)
    {
        var step = _chains.Step;
        _windowLength *= isSettled ? 2 : 1;
        _windowEnd = step < _scaleOnlySteps ? 2 * step : step + (2 * _windowLength) > _windowedSteps ? _windowedSteps : step + _windowLength;
        _windowMiddle = step < _scaleOnlySteps ? 0 : (step + _windowEnd) / 2;
    }

    private void Record()
    {
        var span = _chains.Step - (Trace.Count == 0 ? 0 : Trace[^1].Step);
        if (span * TracePoints >= _plan.Steps || _chains.Step == _plan.Steps)
        {
            Trace.Add(new(_chains.Step, Scale, (double)(_accepted - _tracedAccepted) / span));
            _tracedAccepted = _accepted;
        }
    }

    private void Apply()
    {
        var scaleMultiple = _scaleSearch is not null && _chains.Step < _plan.Steps ? Math.Exp(_scaleSearch.LogMultiple) : 1;
        _chains.StepSizes[0] = Scale * scaleMultiple * _stepPerScale;
        _chains.PathLength = _pathLength * (_pathSearch is not null && IsWindowed ? Math.Exp(_pathSearch.LogMultiple) : 1);
    }
}
