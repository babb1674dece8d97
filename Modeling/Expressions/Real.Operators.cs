using Poise.Modeling.Graphs;

namespace Poise.Modeling;

public readonly partial struct Real
{
    /// <summary>The negative.</summary>
    public static Real operator -(Real a) => Algebra.Negate(a);

    /// <summary>The same.</summary>
    public static Real operator +(Real a) => a;

    /// <summary>The sum.</summary>
    public static Real operator +(Real a, Real b) => Algebra.Add(a, b);

    /// <summary>The sum, for each element.</summary>
    public static Vector operator +(Real a, Vector b) => (Vector)a + b;

    /// <summary>The sum, for each element.</summary>
    public static Vector operator +(Vector a, Real b) => a + (Vector)b;

    /// <summary>The difference.</summary>
    public static Real operator -(Real a, Real b) => Algebra.Subtract(a, b);

    /// <summary>The difference, for each element.</summary>
    public static Vector operator -(Real a, Vector b) => (Vector)a - b;

    /// <summary>The difference, for each element.</summary>
    public static Vector operator -(Vector a, Real b) => a - (Vector)b;

    /// <summary>The product.</summary>
    public static Real operator *(Real a, Real b) => Algebra.Multiply(a, b);

    /// <summary>The product, for each element.</summary>
    public static Vector operator *(Real a, Vector b) => (Vector)a * b;

    /// <summary>The product, for each element.</summary>
    public static Vector operator *(Vector a, Real b) => a * (Vector)b;

    /// <summary>The quotient.</summary>
    public static Real operator /(Real a, Real b) => Algebra.Divide(a, b);

    /// <summary>The quotient, for each element.</summary>
    public static Vector operator /(Real a, Vector b) => (Vector)a / b;

    /// <summary>The quotient, for each element.</summary>
    public static Vector operator /(Vector a, Real b) => a / (Vector)b;

    /// <summary>Whether a is below b.</summary>
    public static Condition operator <(Real a, Real b) => new(Algebra.Apply(Op.Less, a, b));

    /// <summary>Whether a is above b.</summary>
    public static Condition operator >(Real a, Real b) => b < a;

    /// <summary>Whether a is at most b.</summary>
    public static Condition operator <=(Real a, Real b) => new(Algebra.Apply(Op.LessOrEqual, a, b));

    /// <summary>Whether a is at least b.</summary>
    public static Condition operator >=(Real a, Real b) => b <= a;

    /// <summary>Whether the values are equal.</summary>
    public static Condition operator ==(Real a, Real b) => a <= b & b <= a;

    /// <summary>Whether the values differ.</summary>
    public static Condition operator !=(Real a, Real b) => !(a == b);
}
