namespace Poise.Modeling;

/// <summary>
/// A comparison of expressions. It has no value while the model is defined, and so goes to <c>Where</c>.
/// </summary>
public readonly struct Condition
{
    internal const string NoBranching =
        "A model cannot branch on a parameter, whose value is not known while the model is defined. "
        + "Write Where(condition, a, b). For a value made of data alone, cast it to double.";

    internal Condition(Real indicator) => Indicator = indicator;

    /// <summary>1 where it holds, and 0 where it does not.</summary>
    internal Real Indicator { get; }

    /// <summary>A condition that is already decided.</summary>
    public static implicit operator Condition(bool holds) => new(holds ? 1 : 0);

    /// <summary>Stops <c>if</c> and <c>?:</c> from compiling, with a message that says what to write.</summary>
    [Obsolete(NoBranching, error: true)]
    public static implicit operator bool(Condition condition) => throw new InputException("", NoBranching);

    /// <summary>Never, so that <c>||</c> combines both sides.</summary>
    public static bool operator true(Condition condition) => false;

    /// <summary>Never, so that <c>&amp;&amp;</c> combines both sides.</summary>
    public static bool operator false(Condition condition) => false;

    /// <summary>Not.</summary>
    public static Condition operator !(Condition a) => new(Algebra.Select(a.Indicator, 0, 1));

    /// <summary>And.</summary>
    public static Condition operator &(Condition a, Condition b) =>
        b.Indicator.Is(1) ? a : new(Algebra.Select(a.Indicator, b.Indicator, 0));

    /// <summary>Or.</summary>
    public static Condition operator |(Condition a, Condition b) => new(Algebra.Select(a.Indicator, 1, b.Indicator));
}
