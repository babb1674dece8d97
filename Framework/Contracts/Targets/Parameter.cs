using System.Globalization;

namespace Poise;

/// <summary>One coordinate of a target.</summary>
/// <param name="Name">Its name in the results.</param>
public sealed record Parameter(string Name)
{
    /// <summary>The lower bound, itself excluded unless the parameter is an integer.</summary>
    public double Lower { get; init; } = double.NegativeInfinity;

    /// <summary>The upper bound, itself excluded unless the parameter is an integer.</summary>
    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// A value in the bulk of the target, where the search for it begins. Without one it begins at random.
    /// </summary>
    public double? Initial { get; init; }

    /// <summary>Whether it takes whole values only, from <see cref="Lower"/> to <see cref="Upper"/>.</summary>
    public bool IsInteger { get; init; }

    /// <summary>
    /// False if an <see cref="ICoinTarget"/>'s coins do not depend on it. A block of such parameters flips none.
    /// </summary>
    public bool AffectsCoin { get; init; } = true;

    /// <summary>The unbounded parameters <c>name[1]</c> to <c>name[count]</c>.</summary>
    public static IReadOnlyList<Parameter> Vector(string name, int count) =>
    [
        .. Enumerable.Range(1, count)
            .Select(i => new Parameter(string.Create(CultureInfo.InvariantCulture, $"{name}[{i}]"))),
    ];

    /// <summary>Declares an unbounded parameter by its name alone.</summary>
    public static implicit operator Parameter(string name) => new(name);
}
