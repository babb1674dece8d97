namespace Poise;

/// <summary>A target that can draw from itself, so that chains start in stationarity.</summary>
public interface IExactTarget : ITarget
{
    /// <summary>Whether it can with its present options.</summary>
    bool CanDraw => true;

    /// <summary>Overwrites <paramref name="point"/> with an exact draw.</summary>
    void Draw(RandomSource random, Span<double> point);
}
