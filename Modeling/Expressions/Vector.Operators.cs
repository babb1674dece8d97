namespace Poise.Modeling;

public sealed partial class Vector
{
    /// <summary>The negative of each element.</summary>
    public static Vector operator -(Vector a) => 0 - a;

    /// <summary>The sum, for each element.</summary>
    public static Vector operator +(Vector a, Vector b) => Zip(a, b, Algebra.Add);

    /// <summary>The difference, for each element.</summary>
    public static Vector operator -(Vector a, Vector b) => Zip(a, b, Algebra.Subtract);

    /// <summary>The product, for each element.</summary>
    public static Vector operator *(Vector a, Vector b) => Zip(a, b, Algebra.Multiply);

    /// <summary>The product of a matrix with a column vector.</summary>
    public static Vector operator *(double[,] a, Vector b) => (Matrix)a * b;

    /// <inheritdoc cref="op_Multiply(double[,], Vector)"/>
    public static Vector operator *(Real[,] a, Vector b) => (Matrix)a * b;

    /// <summary>The quotient, for each element.</summary>
    public static Vector operator /(Vector a, Vector b) => Zip(a, b, Algebra.Divide);

    /// <summary>Whether a is below b, for each element.</summary>
    public static VectorCondition operator <(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x < y);

    /// <summary>Whether a is above b, for each element.</summary>
    public static VectorCondition operator >(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x > y);

    /// <summary>Whether a is at most b, for each element.</summary>
    public static VectorCondition operator <=(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x <= y);

    /// <summary>Whether a is at least b, for each element.</summary>
    public static VectorCondition operator >=(Vector a, Vector b) => VectorCondition.Of(a, b, (x, y) => x >= y);
}
