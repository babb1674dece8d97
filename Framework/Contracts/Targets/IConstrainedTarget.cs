namespace Poise;

/// <summary>
/// A target that maps its own constraints. Its <see cref="ITarget.Parameters"/> are the coordinates that chains move
/// in, and its density is theirs, Jacobian included. Results and <c>initial</c> use the constrained values instead,
/// which may be more: a simplex has one more value than coordinates.
/// </summary>
/// <remarks>
/// Name each coordinate as the value that it chiefly moves; the other values count as redundant. With a gradient, such
/// a target is sampled by NUTS unless the config says otherwise.
/// </remarks>
public interface IConstrainedTarget : ITarget
{
    /// <summary>The names of the constrained values.</summary>
    IReadOnlyList<string> ConstrainedNames { get; }

    /// <summary>Overwrites <paramref name="values"/> with the constrained values at a point.</summary>
    void Constrain(ReadOnlySpan<double> point, Span<double> values);

    /// <summary>The inverse of <see cref="Constrain"/>. Values that break a constraint give a NaN.</summary>
    void Unconstrain(ReadOnlySpan<double> values, Span<double> point);
}
