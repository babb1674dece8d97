using Poise.Persistence;
using Poise.Sampling;
using Poise.Sampling.Decisions;
using Poise.Sampling.Trees;
using Poise.Tuning.Covariance;

namespace Poise.Tuning;

/// <summary>Tunes the scale, covariance and path length of one chain, on a <see cref="WarmupSchedule"/>.</summary>
internal sealed class Warmup : IAdaptation
{
    // Until a chain has arrived, its trees are cut at this depth: the gradients of short ones teach as much.
    private const int EarlyDepth = 5;

    // On a round Gaussian a tree turns only after π standard deviations. That sends a draw to the opposite side, which
    // helps means but not quantiles: a tree of this length does as much for the tails, often at half the steps.
    private const double SufficientPath = 2;

    private readonly TuningPlan _plan;
    private readonly Kernel _kernel;
    private readonly Chains _chains;
    private readonly double _stepPerScale, _pathPerWidth;
    private readonly WarmupSchedule _schedule;
    private readonly ScaleTuner _scale;
    private readonly PathTuner? _path;
    private readonly TuningTrace _trace;
    private readonly double[] _scratch;
    private ICovarianceLearner? _covariance;
    private double _accepted, _squaredJump;

    public Warmup(TuningPlan plan, Model model, Kernel kernel)
    {
        (_plan, _kernel, _chains) = (plan, kernel, kernel.Chains);
        _stepPerScale = model.Scaling.StepSize(1, model.Dimension);

        // A rule that refuses even moves leaves the draw nearer its start.
        _pathPerWidth = model.UsesTrees ? SufficientPath / new CheckedFunction(model.Rule).Probability(0) : 0;
        _schedule = model.UsesGradients
            ? WarmupSchedule.ForGradients(plan.Steps)
            : WarmupSchedule.ForDraws(plan.Steps, model.Dimension, model.Scaling);
        _scale = new ScaleTuner(plan, model, kernel);
        _path = model.Proposal.Plugin is ITrajectoryProposal { PathLength: null } ? new PathTuner(_chains) : null;
        if (plan.Covariance != CovarianceTuning.Fixed && plan.Steps > 0)
        {
            var isDense = plan.Covariance == CovarianceTuning.Dense;
            _covariance = model.UsesGradients
                ? new GradientWindow(model, _chains, isDense)
                : new CovarianceWindow(_chains, isDense);
            _covariance.BeginWindow(_schedule.WindowLength);
        }

        _trace = new TuningTrace(plan.Steps);
        _scratch = new double[model.Dimension];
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

        if (_kernel is NutsKernel)
        {
            _chains.PathLength = _pathPerWidth * revision.RoundWidth;
        }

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
        if (_kernel is NutsKernel trees)
        {
            trees.DepthLimit = _schedule.HasArrived(next) ? int.MaxValue : EarlyDepth;
        }
    }
}
