using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;
using Poise.Sampling.Decisions;
using Poise.Tuning.Covariance;
using Poise.Tuning.Records;

namespace Poise.Tuning;

/// <summary>Tunes the scale, covariance and path length of one chain, on a <see cref="WarmupSchedule"/>.</summary>
internal sealed class Warmup : IAdaptation
{
    // On a round Gaussian a tree turns only after π standard deviations. That sends a draw to the opposite side, which
    // helps means but not quantiles: a tree of this length does as much for the tails, often at half the steps.
    private const double SufficientPath = 2;

    private readonly TuningPlan _plan;
    private readonly Chains _chains;
    private readonly double _stepPerScale;
    private readonly double? _pathPerWidth;
    private readonly WarmupSchedule _schedule;
    private readonly ScaleTuner _scale;
    private readonly PathTuner? _path;
    private readonly TuningTrace _trace;
    private readonly double[] _scratch;
    private ICovarianceLearner? _covariance;
    private double _accepted, _squaredJump;

    public Warmup(TuningPlan plan, Sampler sampler, Kernel kernel)
    {
        (_plan, _chains) = (plan, kernel.Chains);
        _stepPerScale = sampler.Scaling.StepSize(1, sampler.Dimension);

        // A rule that refuses even moves leaves the draw nearer its start.
        _pathPerWidth = sampler.Mover.Tunes == Tunes.Trajectories
            ? SufficientPath / new CheckedFunction(sampler.Rule).Probability(0)
            : null;
        _schedule = sampler.KeepsGradient
            ? WarmupSchedule.ForGradients(plan.Steps, plan.IsScouting)
            : WarmupSchedule.ForDraws(plan.Steps, sampler.Dimension, sampler.Scaling);
        _scale = new ScaleTuner(plan, sampler, kernel);
        _path = sampler.Mover.Plugin is ITrajectoryProposal { PathLength: null } ? new PathTuner(_chains) : null;
        if (plan.Covariance != CovarianceTuning.Fixed && plan.Steps > 0)
        {
            var isDense = plan.Covariance == CovarianceTuning.Dense;
            _covariance = sampler.KeepsGradient
                ? new GradientWindow(sampler, _chains, isDense)
                : new CovarianceWindow(_chains, isDense);
            _covariance.BeginWindow(_schedule.WindowLength);
        }

        _trace = new TuningTrace(plan.Steps);
        _scratch = new double[sampler.Dimension];
        Apply();
    }

    public long Steps => _plan.Steps;

    public double Scale => _scale.Scale;

    public double? TargetRate => _scale.TargetRate;

    public IReadOnlyList<TuningPoint> Trace => _trace.Points;

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        _covariance?.OnMove(lane, from, to);
        if (_scale.MeasuresJumps || _path is not null)
        {
            _squaredJump = _chains.Preconditioner.SquaredDistance(from, to, _scratch);
        }
    }

    public void OnStep()
    {
        var (step, tally) = (_chains.Step, _chains.Tallies[0]);
        var accepted = tally.Accepted - _accepted;
        _scale.Update(accepted, _squaredJump);
        if (_schedule.HasArrived(step))
        {
            _scale.AvoidDivergences();
        }

        if (_schedule.IsLearning(step))
        {
            Learn(step);
        }

        if (_schedule.IsAveraged(step))
        {
            _scale.AddToAverage();
        }

        if (_schedule.IsLast(step))
        {
            _scale.SettleOnAverage(_schedule.AveragedSteps);
            tally.EndWarmup();
        }

        (_accepted, _squaredJump) = (tally.Accepted, 0);
        _trace.Add(step, Scale, accepted);
        Apply();
    }

    public void AllowFor(double noiseVariance) => _scale.AllowFor(noiseVariance);

    public void Expect(Lazy<Preconditioner> covariance)
    {
        if (_plan.Covariance == CovarianceTuning.Fixed)
        {
            _chains.Precondition(covariance.Value);
        }
    }

    public void BeginAgain(Preconditioner covariance)
    {
        _scale.Restart(_plan.Scale / Scale);
        _schedule.RestartAverage(_chains.Step);
        if (_covariance is not null)
        {
            _chains.Precondition(covariance);

            // A learner remembers two windows.
            _covariance.BeginWindow(_schedule.WindowLength);
            _covariance.BeginWindow(_schedule.WindowLength);
        }

        Apply();
    }

    public void Sync(Archive archive)
    {
        _schedule.Sync(archive);
        _scale.Sync(archive);
        _path?.Sync(archive);
        _trace.Sync(archive);
        archive.Sync(ref _accepted);
        Apply();
        _covariance?.Sync(archive);
    }

    private void Learn(long step)
    {
        _path?.Update(_squaredJump);
        _covariance?.OnStep();
        if (!_schedule.EndsWindow(step))
        {
            return;
        }

        var revision = _schedule.IsOpening
            ? new Revision(null, 1, Growth: 1)
            : _covariance?.EndWindow(Scale / _plan.Scale) ?? new Revision(null, 1, Growth: 2);
        _schedule.BeginWindow(step, revision.Growth);
        _covariance?.BeginWindow(_schedule.WindowLength);
        if (revision.Preconditioner is { } learned)
        {
            _chains.Precondition(learned);
        }

        _chains.PathLength = (_pathPerWidth * revision.RoundWidth) ?? _chains.PathLength;

        // What was averaged so far still holds if nothing has changed.
        if (revision.Preconditioner is not null || _path is not null || !_schedule.IsAveraged(step))
        {
            _schedule.RestartAverage(step);
            _scale.Restart(revision.ScaleFactor);
            _path?.Restart();
        }
    }

    /// <summary>Sets the kernel up for the next step.</summary>
    private void Apply()
    {
        var next = _chains.Step + 1;
        _chains.StepSizes[0] = Scale * (next <= Steps ? _scale.Multiple : 1) * _stepPerScale;
        _path?.Apply(isSearching: _schedule.IsLearning(next));
        _covariance = _schedule.IsLearning(next) ? _covariance : null;
        _chains.Stage = next > Steps ? ChainStage.Sampling
            : _schedule.HasArrived(next) ? ChainStage.Tuning
            : ChainStage.Arriving;
    }
}
