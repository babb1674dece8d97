using Poise.Persistence;

namespace Poise.Tuning;

/// <summary>Robbins–Monro on the log scale, towards a <see cref="ScaleGoal"/>.</summary>
internal sealed class RateTuner(ScaleGoal goal)
{
    private const double FirstGain = 0.3, LargestChange = 1;

    // A rare acceptance says more and comes later, so a low rate stretches the schedule.
    private readonly double _pace = Math.Min(1, goal.Value / 0.15);
    private long _steps;

    public ScaleGoal Goal { get; set; } = goal;

    public void Restart() => _steps = 0;

    /// <summary>The change to the log scale after a step whose acceptance, in [0, 1], was this.</summary>
    public double Update(double acceptance)
    {
        var root = Math.Sqrt(1 + (_steps++ * _pace / 10));
        var gain = FirstGain * _pace / (root * Math.Sqrt(root));
        return Math.Clamp(gain * (acceptance - Goal.Value) / Goal.Slope, -LargestChange, LargestChange);
    }

    public void Sync(Archive archive)
    {
        archive.Sync(ref _steps);
        Goal = Goal with { Value = archive.Value(Goal.Value), Slope = archive.Value(Goal.Slope) };
    }
}
