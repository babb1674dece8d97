namespace Poise;

/// <summary>A target whose density can be evaluated, up to a constant.</summary>
public interface IDensityTarget : ITarget
{
    /// <summary>The log density, −∞ where the density is zero. A NaN rejects the move and is reported.</summary>
    double LogDensity(ReadOnlySpan<double> point);
}
