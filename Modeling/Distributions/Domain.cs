namespace Poise.Modeling.Distributions;

/// <summary>The values that an argument of a distribution may take.</summary>
internal sealed class Domain(string words, Func<double, bool> contains, Func<Real, Condition> guard)
{
    public static Domain Any { get; } = new("a finite number", double.IsFinite, _ => true);

    public static Domain Positive { get; } =
        new("above 0 and finite", x => x > 0 && double.IsFinite(x), x => x.IsNonNegative ? (Condition)true : x > 0);

    public static Domain NonNegative { get; } =
        new("0 or more, and finite", x =>
            x >= 0 && double.IsFinite(x), x => x.IsNonNegative ? (Condition)true : x >= 0);

    public static Domain Chance { get; } = new(
        "from 0 to 1",
        x => x is >= 0 and <= 1,
        x => Algebra.IsChance(x) ? (Condition)true : x >= 0 & x <= 1);

    public static Domain Count { get; } =
        new("a whole number, 0 or more", x => x >= 0 && double.IsInteger(x), x => x >= 0);

    public static Domain UniformBound { get; } = new("finite (Flat takes an infinite one)", double.IsFinite, _ => true);

    public static Domain Bound { get; } = new("a number", x => !double.IsNaN(x), _ => true);

    /// <summary>
    /// Refuses a known value outside the domain. For any other, gives what must hold when it is known.
    /// </summary>
    public Condition Check(Real value, string owner, string role)
    {
        if (!value.IsConstant)
        {
            return guard(value);
        }

        if (contains(value.Number))
        {
            return true;
        }

        throw value.IsMissing
            ? Mistake.Of($"{owner}'s {role} is not a number: a value is missing, or a function left its domain.")
            : Mistake.Of($"{owner}'s {role} must be {words}, but it is {value}.");
    }
}
