using Poise.Persistence;

namespace Poise.Tuning;

/// <summary>Robbins–Monro on the log scale, towards a <see cref="ScaleGoal"/>.</summary>
internal sealed class RateTuner(ScaleGoal goal)
{
    private const double FirstGain = 0.3, LargestChange = 1, LargestNoisyChange = 0.5;

    // A rare acceptance says more and comes later, so a low rate stretches the schedule.
    private readonly double _pace = Math.Min(1, goal.Value / 0.15);
    private long _steps;

    public ScaleGoal Goal { get; set; } = goal;

    public void Restart() => _steps = 0;

    /// <summary>The change to the log scale after a step whose acceptance, in [0, 1], was this.</summary>
    public double Update(double acceptance) =>
        Math.Clamp(NextGain() * (acceptance - Goal.Value) / Goal.Slope, -LargestChange, LargestChange);

    /// <summary>
    /// The same for a step with an aim of its own, whose mean is the goal. Both terms may be rare and large, so the
    /// gain is limited: clamping their difference would move the point where they balance.
    /// </summary>
    public double Update(double acceptance, double aim) =>
        Math.Min(NextGain() / Goal.Slope, LargestNoisyChange) * (acceptance - aim);

    public void Sync(Archive archive)
    {
        archive.Sync(ref _steps);
        Goal = Goal with { Value = archive.Value(Goal.Value), Slope = archive.Value(Goal.Slope) };
    }

    private double NextGain()
    {
        var root = Math.Sqrt(1 + (_steps++ * _pace / 10));
        return FirstGain * _pace / (root * Math.Sqrt(root));
    }
}
