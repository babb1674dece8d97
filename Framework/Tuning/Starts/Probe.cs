using Poise.Numerics;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>A target as the search for its bulk sees it: every evaluation is counted against a budget.</summary>
internal sealed class Probe(TargetView target, SearchBudget budget)
{
    private long _spent;

    public int Dimension => target.Dimension;

    public bool HasGradient => target.HasGradient && !target.Space.HasIntegers;

    public long Remaining => budget.Evaluations - _spent;

    public static double[] Moved(double[] from, double length, double[] direction)
    {
        double[] point = [.. from];
        VectorMath.AddScaled(point, length, direction);
        return point;
    }

    /// <summary>The log weight, or −∞ wherever it is not finite or the budget is spent.</summary>
    public double At(double[] free, double[]? gradient = null)
    {
        budget.Cancellation.ThrowIfCancellationRequested();
        if (Remaining <= 0)
        {
            return double.NegativeInfinity;
        }

        _spent++;
        budget.Progress?.Invoke();
        try
        {
            var value = !Array.TrueForAll(free, double.IsFinite) ? double.NaN
                : gradient is null ? target.LogWeight(free)
                : target.LogDensity(free, gradient);
            var isUsable = double.IsFinite(value) && Array.TrueForAll(gradient ?? [], double.IsFinite);
            return isUsable ? value : double.NegativeInfinity;
        }
        catch (RunException)
        {
            // The search probes points that a chain may never visit. If a chain does, the failure is reported then.
            return double.NegativeInfinity;
        }
    }
}
