namespace Poise.Modeling;

/// <summary>A <see cref="Condition"/> for each element of a vector.</summary>
public sealed class VectorCondition
{
    private VectorCondition(Vector indicators) => Indicators = indicators;

    internal Vector Indicators { get; }

    /// <summary>The same condition for every element.</summary>
    public static implicit operator VectorCondition(Condition condition) => new(condition.Indicator);

    /// <summary>The same condition for every element.</summary>
    public static implicit operator VectorCondition(bool holds) => new(holds ? 1 : 0);

    /// <summary>Stops <c>if</c> from compiling, with a message that says what to write.</summary>
    [Obsolete(Condition.NoBranching, error: true)]
    public static implicit operator bool(VectorCondition condition) =>
        throw new InputException("", Condition.NoBranching);

    /// <summary>Never, so that <c>||</c> combines both sides.</summary>
    public static bool operator true(VectorCondition condition) => false;

    /// <summary>Never, so that <c>&amp;&amp;</c> combines both sides.</summary>
    public static bool operator false(VectorCondition condition) => false;

    /// <summary>Not, for each element.</summary>
    public static VectorCondition operator !(VectorCondition a) => Of(a.Indicators, 0, (x, _) => !new Condition(x));

    /// <summary>And, for each element.</summary>
    public static VectorCondition operator &(VectorCondition a, VectorCondition b) =>
        Of(a.Indicators, b.Indicators, (x, y) => new Condition(x) & new Condition(y));

    /// <summary>Or, for each element.</summary>
    public static VectorCondition operator |(VectorCondition a, VectorCondition b) =>
        Of(a.Indicators, b.Indicators, (x, y) => new Condition(x) | new Condition(y));

    internal static VectorCondition Of(Vector a, Vector b, Func<Real, Real, Condition> compare) =>
        new(Vector.Zip(a, b, (x, y) => compare(x, y).Indicator));
}
