namespace Poise;

/// <summary>
/// A distribution to sample. Implement <see cref="IDensityTarget"/> or <see cref="ICoinTarget"/>, and any further
/// capabilities.
/// </summary>
/// <remarks>
/// Points are always on the target's own scale, inside the declared bounds; the framework transforms and adds the
/// Jacobian.
/// </remarks>
public interface ITarget
{
    /// <summary>The coordinates of a point, in order.</summary>
    IReadOnlyList<Parameter> Parameters { get; }
}
