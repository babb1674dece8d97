namespace Poise;

/// <summary>A target that reports functions of its parameters beside them.</summary>
public interface IDerivingTarget : ITarget
{
    /// <summary>The names of the derived quantities.</summary>
    IReadOnlyList<string> DerivedNames { get; }

    /// <summary>Overwrites <paramref name="derived"/> with their values at a point.</summary>
    void Derive(ReadOnlySpan<double> point, Span<double> derived);
}
