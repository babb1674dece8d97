namespace Poise.Modeling;

public sealed partial class Vector
{
    /// <summary>The negative of each element.</summary>
    public static Vector operator -(Vector a) => 0 - a;

    /// <summary>The sum, for each element.</summary>
    public static Vector operator +(Vector a, Vector b) => Zip(a, b, Algebra.Add, "+");

    /// <summary>The difference, for each element.</summary>
    public static Vector operator -(Vector a, Vector b) => Zip(a, b, Algebra.Subtract, "-");

    /// <summary>The product, for each element.</summary>
    public static Vector operator *(Vector a, Vector b) => Zip(a, b, Algebra.Multiply, "*");

    /// <summary>The quotient, for each element.</summary>
    public static Vector operator /(Vector a, Vector b) => Zip(a, b, Algebra.Divide, "/");

    /// <summary>Whether a is below b, for each element.</summary>
    public static VectorCondition operator <(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x < y);

    /// <summary>Whether a is above b, for each element.</summary>
    public static VectorCondition operator >(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x > y);

    /// <summary>Whether a is at most b, for each element.</summary>
    public static VectorCondition operator <=(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x <= y);

    /// <summary>Whether a is at least b, for each element.</summary>
    public static VectorCondition operator >=(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x >= y);
}
