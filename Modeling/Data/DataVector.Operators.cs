namespace Poise.Modeling;

public sealed partial class DataVector
{
    /// <summary>The negative of each element.</summary>
    public static DataVector operator -(DataVector a) => 0 - a;

    /// <summary>The sum, for each element.</summary>
    public static DataVector operator +(DataVector a, DataVector b) => Of((Vector)a + (Vector)b);

    /// <summary>The sum, for each element.</summary>
    public static DataVector operator +(DataVector a, double b) => Of((Vector)a + (Vector)b);

    /// <summary>The sum, for each element.</summary>
    public static DataVector operator +(double a, DataVector b) => Of((Vector)a + (Vector)b);

    /// <summary>The difference, for each element.</summary>
    public static DataVector operator -(DataVector a, DataVector b) => Of((Vector)a - (Vector)b);

    /// <summary>The difference, for each element.</summary>
    public static DataVector operator -(DataVector a, double b) => Of((Vector)a - (Vector)b);

    /// <summary>The difference, for each element.</summary>
    public static DataVector operator -(double a, DataVector b) => Of((Vector)a - (Vector)b);

    /// <summary>The product, for each element.</summary>
    public static DataVector operator *(DataVector a, DataVector b) => Of((Vector)a * (Vector)b);

    /// <summary>The product, for each element.</summary>
    public static DataVector operator *(DataVector a, double b) => Of((Vector)a * (Vector)b);

    /// <summary>The product, for each element.</summary>
    public static DataVector operator *(double a, DataVector b) => Of((Vector)a * (Vector)b);

    /// <summary>The quotient, for each element.</summary>
    public static DataVector operator /(DataVector a, DataVector b) => Of((Vector)a / (Vector)b);

    /// <summary>The quotient, for each element.</summary>
    public static DataVector operator /(DataVector a, double b) => Of((Vector)a / (Vector)b);

    /// <summary>The quotient, for each element.</summary>
    public static DataVector operator /(double a, DataVector b) => Of((Vector)a / (Vector)b);

    /// <summary>Whether a is below b, for each element.</summary>
    public static VectorCondition operator <(DataVector a, Vector b) => (Vector)a < b;

    /// <summary>Whether a is below b, for each element.</summary>
    public static VectorCondition operator <(Real a, DataVector b) => (Vector)a < (Vector)b;

    /// <summary>Whether a is above b, for each element.</summary>
    public static VectorCondition operator >(DataVector a, Vector b) => (Vector)a > b;

    /// <summary>Whether a is above b, for each element.</summary>
    public static VectorCondition operator >(Real a, DataVector b) => (Vector)a > (Vector)b;

    /// <summary>Whether a is at most b, for each element.</summary>
    public static VectorCondition operator <=(DataVector a, Vector b) => (Vector)a <= b;

    /// <summary>Whether a is at most b, for each element.</summary>
    public static VectorCondition operator <=(Real a, DataVector b) => (Vector)a <= (Vector)b;

    /// <summary>Whether a is at least b, for each element.</summary>
    public static VectorCondition operator >=(DataVector a, Vector b) => (Vector)a >= b;

    /// <summary>Whether a is at least b, for each element.</summary>
    public static VectorCondition operator >=(Real a, DataVector b) => (Vector)a >= (Vector)b;

    /// <summary>Whether each element is b.</summary>
    public static VectorCondition operator ==(DataVector a, double b) => VectorCondition.Of(a, b, (x, y) => x == y);

    /// <summary>Whether each element is not b.</summary>
    public static VectorCondition operator !=(DataVector a, double b) => !(a == b);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => _values.GetHashCode();
}
