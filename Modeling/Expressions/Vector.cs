using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Poise.Modeling;

/// <summary>
/// Expressions in a row, indexed from 0. Arithmetic is element by element. A scalar converts to a vector that repeats
/// itself to any length.
/// </summary>
[CollectionBuilder(typeof(Vector), nameof(Of))]
[SuppressMessage("Naming", "CA1710", Justification = "It is what modellers call it.")]
public sealed partial class Vector : IReadOnlyList<Real>
{
    private readonly Real[] _elements;

    /// <summary>A vector of zeros, whose elements can be set.</summary>
    public Vector(Extent length)
        : this(new Real[length.Count], length)
    {
    }

    internal Vector(Real[] elements, Extent? extent = null) => (_elements, Extent) = (elements, extent);

    /// <summary>The number of elements.</summary>
    public int Length => _elements.Length;

    int IReadOnlyCollection<Real>.Count => Length;

    /// <summary>Names the elements, where they have names.</summary>
    internal Extent? Extent { get; }

    internal bool IsScalar { get; private init; }

    /// <summary>Where it comes from, if its elements belong to rows of the data.</summary>
    internal Origin? Origin { get; set; }

    internal ReadOnlySpan<Real> Elements => _elements;

    /// <summary>An element.</summary>
    public Real this[int index]
    {
        get => _elements[Mistake.Index(index, Length)];
        set => _elements[Mistake.Index(index, Length)] = value;
    }

    /// <summary>The element at a whole number from the data.</summary>
    public Real this[Real index]
    {
        get => this[Mistake.Index(index.Known("An index"), Length)];
        set => this[Mistake.Index(index.Known("An index"), Length)] = value;
    }

    /// <summary>A slice.</summary>
    public Vector this[Range range] =>
        new(_elements[Slices.Checked(range, Length)]) { Origin = Origin?.Slice(range, Length) };

    /// <summary>The elements at whole numbers from the data, which count from 0.</summary>
    public Vector this[Vector indices]
    {
        get
        {
            var chosen = indices.Map(index => this[index]);
            chosen.Origin = chosen.Origin?.Then(Origin?.Key ?? 0) ?? Origin?.Select(indices);
            return chosen;
        }
    }

    /// <summary>For each row, the element of its level.</summary>
    public Vector this[Groups groups] =>
        new(Array.ConvertAll(groups.PositionsIn(Extent, Length), i => _elements[i])) { Origin = groups.Origin };

    /// <summary>A scalar, which repeats itself to any length.</summary>
    public static implicit operator Vector(Real value) => new([value], null) { IsScalar = true };

    /// <summary>A number, which repeats itself to any length.</summary>
    public static implicit operator Vector(double value) => (Real)value;

    /// <summary>A copy of the elements.</summary>
    public static implicit operator Vector(Real[] values) => Of(values);

    /// <summary>A copy of the elements.</summary>
    public static implicit operator Vector(List<Real> values) => new(values.ToArray(), null);

    /// <summary>A copy of the numbers.</summary>
    public static implicit operator Vector(double[] values) => new(Array.ConvertAll(values, value => (Real)value));

    /// <summary>A copy of the numbers.</summary>
    public static implicit operator Vector(List<double> values) => values.ToArray();

    /// <summary>A copy of the numbers.</summary>
    public static implicit operator Vector(int[] values) => new(Array.ConvertAll(values, value => (Real)value));

    /// <summary>A vector of these elements. <c>[a, b, c]</c> makes one too.</summary>
    public static Vector Of(params ReadOnlySpan<Real> elements) => new(elements.ToArray(), null);

    /// <summary>A copy of the elements.</summary>
    public Real[] ToArray() => [.. _elements];

    /// <inheritdoc/>
    public IEnumerator<Real> GetEnumerator() => ((IEnumerable<Real>)_elements).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The length that the vectors share, or null if all are scalars.</summary>
    internal static int? CommonLength(params ReadOnlySpan<Vector> vectors)
    {
        int? length = null;
        foreach (var vector in vectors)
        {
            if (!vector.IsScalar)
            {
                Mistake.RequireSame(length ??= vector.Length, vector.Length);
            }
        }

        return length;
    }

    internal static Vector Zip(Vector a, Vector b, Func<Real, Real, Real> combine) =>
        Build(i => combine(a.At(i), b.At(i)), Origin.Of(combine, a, b), [a, b]);

    /// <summary>A vector with the length, the names and the rows that its sources share.</summary>
    internal static Vector Build(Func<int, Real> element, params ReadOnlySpan<Vector> sources) =>
        Build(element, Origin.Of(element, sources), sources);

    internal Vector Map(Func<Real, Real> function) =>
        Build(i => function(_elements[i]), Origin.Of(function, this), [this]);

    internal Vector Copy() => new(ToArray(), Extent) { IsScalar = IsScalar };

    /// <summary>An element, where a scalar has every index.</summary>
    internal Real At(int index) => _elements[IsScalar ? 0 : index];

    private static Vector Build(Func<int, Real> element, Origin? origin, ReadOnlySpan<Vector> sources)
    {
        var length = CommonLength(sources);
        var elements = new Real[length ?? 1];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = element(i);
        }

        Extent? extent = null;
        foreach (var source in sources)
        {
            extent = Extent.Shared(extent, source.Extent);
        }

        return new(elements, extent) { IsScalar = length is null, Origin = origin };
    }
}
