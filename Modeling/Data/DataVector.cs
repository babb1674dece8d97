using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Poise.Modeling;

/// <summary>
/// A column or an array of the data. Its elements are plain numbers, and it converts to a <see cref="Vector"/>.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is what modellers call it.")]
public sealed partial class DataVector : IReadOnlyList<double>
{
    private readonly double[] _values;
    private readonly Origin? _origin;

    internal DataVector(double[] values, Origin? origin = null) => (_values, _origin) = (values, origin);

    /// <summary>The number of elements.</summary>
    public int Length => _values.Length;

    int IReadOnlyCollection<double>.Count => Length;

    internal ReadOnlySpan<double> Values => _values;

    /// <summary>An element.</summary>
    public double this[int index]
    {
        get
        {
            Reads.Note(_origin, Mistake.Index(index, Length), _values[index]);
            return _values[index];
        }
    }

    /// <summary>The element at a whole number from the data.</summary>
    public double this[Real index] => this[Mistake.Index(index.Known("An index"), Length)];

    /// <summary>A slice.</summary>
    public DataVector this[Range range] => new(_values[Slices.Checked(range, Length)], _origin?.Slice(range, Length));

    /// <summary>The elements at whole numbers from the data, which count from 0.</summary>
    public DataVector this[Vector indices] => new(
        [.. indices.Select(index => this[index])], indices.Origin?.Then(_origin?.Key ?? 0) ?? _origin?.Select(indices));

    /// <summary>For each row, the element of its level.</summary>
    public DataVector this[Groups groups] => new(
        Array.ConvertAll(groups.PositionsIn(null, Length), i => _values[i]), groups.Origin?.Then(_origin?.Key ?? 0));

    /// <summary>The numbers as constant expressions.</summary>
    public static implicit operator Vector(DataVector data)
    {
        Vector vector = data._values;
        vector.Origin = data._origin;
        return vector;
    }

    /// <summary>A copy of the numbers.</summary>
    public double[] ToArray() => [.. _values];

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)_values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static DataVector Of(Vector constants) =>
        new(Array.ConvertAll(constants.ToArray(), constant => constant.Number), constants.Origin);
}
