using Poise.Persistence;
using Poise.Sampling;
using Poise.Sampling.Decisions;
using Poise.Spaces;
using Poise.Tuning.Noise;

namespace Poise.Tuning;

/// <summary>Tunes one chain's scale: to its plan's goal if there is one, else to the largest jumps.</summary>
internal sealed class ScaleTuner(TuningPlan plan, Sampler sampler, Kernel kernel)
{
    private const double LargestLogScale = 230;

    // A tree whose energy errs by this much nearly diverged. Each such tree cuts the goal's shortfall from 1 by a
    // share, down to a floor: in a funnel no step is small enough, and the divergences are to be reported.
    private const double AlarmingError = 50, ShortfallKept = 0.85, SmallestShortfall = 0.02;

    private readonly RateTuner? _rate = plan is { TunesScale: true, Goal: { } goal } ? new(goal) : null;
    private readonly JumpSearch? _search = plan is { TunesScale: true, Goal: null } ? new(trialsPerRound: 30) : null;
    private readonly CheckedFunction? _function =
        sampler is { Weight: not Weight.Bound, Mover.Plugin: IProposal } ? new(sampler.Rule) : null;
    private readonly RateCeiling _ceiling = new(kernel.Chains, plan.Steps);
    private double _logScale = Math.Log(plan.Scale), _logScaleSum, _shareOfCeiling;

    public double Scale => plan.TunesScale ? Math.Exp(_logScale) : plan.Scale;

    /// <summary>The multiple of the scale that the next step of warm-up tries.</summary>
    public double Multiple => _search is null ? 1 : Math.Exp(_search.LogMultiple);

    public bool MeasuresJumps => _search is not null;

    /// <summary>The acceptance rate that it has been steering to.</summary>
    public double? TargetRate => _rate is { Goal.IsEnvelope: false } ? _rate.Goal.Value : plan.TargetRate;

    /// <param name="accepted">What the last step added to the tally of accepted moves.</param>
    /// <param name="squaredJump">Its whitened squared length.</param>
    public void Update(double accepted, double squaredJump) =>
        Change(_rate is null ? _search?.Update(squaredJump, cost: 1) ?? 0 : Steer(_rate, accepted));

    /// <summary>Asks for smaller steps if the last tree nearly diverged, unless the user chose the goal.</summary>
    public void AvoidDivergences()
    {
        if (plan.AvoidsDivergences && _rate is not null && kernel.LogRatio < -AlarmingError)
        {
            var shortfall = Math.Max(SmallestShortfall, ShortfallKept * (1 - _rate.Goal.Value));
            _rate.Goal = ScaleGoal.ForTrajectories(1 - shortfall);
        }
    }

    /// <summary>Steers to the share of the <see cref="RateCeiling"/> that suits a noisy target.</summary>
    public void AllowFor(double noiseVariance)
    {
        if (_rate is null || CostlyTuning.Goal(plan, sampler, noiseVariance) is not { } goal)
        {
            return;
        }

        var highest = CostlyTuning.HighestRate(goal.IsEnvelope ? new Envelope() : sampler.Balance!, noiseVariance);
        (_rate.Goal, _shareOfCeiling) = (goal, Math.Min(CostlyTuning.ReachableShare, goal.Value / highest));
        _ceiling.Begin(guess: highest);
    }

    /// <summary>Begins again, from a multiple of the present scale.</summary>
    public void Restart(double factor)
    {
        Change(Math.Log(factor));
        _logScaleSum = 0;
        _rate?.Restart();
        _search?.Restart();
    }

    public void AddToAverage() => _logScaleSum += _logScale;

    public void SettleOnAverage(long steps) => _logScale = _logScaleSum / steps;

    public void Sync(Archive archive)
    {
        _rate?.Sync(archive);
        _search?.Sync(archive);
        archive.Sync(ref _logScale);
        archive.Sync(ref _logScaleSum);
        if (archive.Version > 2)
        {
            archive.Sync(ref _shareOfCeiling);
            _ceiling.Sync(archive);
        }
    }

    private double Steer(RateTuner rate, double accepted)
    {
        var acceptance = Probability(kernel.LogRatio) ?? accepted;
        if (!_ceiling.IsMeasured)
        {
            return rate.Update(acceptance);
        }

        var repeat = kernel.Chains.RepeatsEstimate ? Probability(kernel.Chains.RepeatLogRatio) : null;
        _ceiling.OnStep(repeat, hasMoved: accepted > 0);
        var given = plan.IsRateGiven && !rate.Goal.IsEnvelope ? plan.TargetRate : null;
        var mean = given < CostlyTuning.ReachableShare * _ceiling.Mean ? given.Value : _shareOfCeiling * _ceiling.Mean;
        rate.Goal = rate.Goal.ScaledTo(mean);

        // Far in a tail, steps that are too long fail as the repeats do, and nothing would shorten them. The mean goal
        // does, and cannot collapse a scale that it steers only while above the learned covariance's own.
        var isLong = plan.Covariance != CovarianceTuning.Fixed && Scale > plan.Scale;
        return rate.Update(acceptance, aim: isLong ? mean : mean * _ceiling.Latest / _ceiling.Mean);
    }

    private void Change(double logFactor) =>
        _logScale = Math.Clamp(_logScale + logFactor, -LargestLogScale, LargestLogScale);

    // Where the probability of accepting is known, it says more than the outcome does.
    private double? Probability(double logRatio)
    {
        logRatio = double.IsNaN(logRatio) ? double.NegativeInfinity : logRatio;
        return _rate!.Goal.IsEnvelope ? Math.Exp(Math.Min(0, logRatio)) : _function?.Probability(logRatio);
    }
}
