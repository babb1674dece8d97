namespace Poise.Sampling;

/// <summary>
/// Sees the result of each transition. Most steps are rejections, so work that depends on the point belongs in
/// <see cref="OnMove"/>.
/// </summary>
internal interface IObserver
{
    /// <summary>A lane is about to move. The points are in free coordinates.</summary>
    void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
    }

    /// <summary>Every lane has moved or stayed, and <see cref="Chains.Step"/> counts the step.</summary>
    void OnStep()
    {
    }
}
