using Poise.Numerics;

namespace Poise.Modeling.Numerics;

/// <summary>A number with its derivatives by two shapes, carried through a series.</summary>
internal readonly record struct Dual(double Value, double ByFirst = 0, double BySecond = 0)
{
    public static implicit operator Dual(double value) => new(value);

    public static Dual operator +(Dual x, Dual y) =>
        new(x.Value + y.Value, x.ByFirst + y.ByFirst, x.BySecond + y.BySecond);

    public static Dual operator -(Dual x, Dual y) =>
        new(x.Value - y.Value, x.ByFirst - y.ByFirst, x.BySecond - y.BySecond);

    public static Dual operator *(Dual x, Dual y) => Chain(x.Value * y.Value, x, y.Value, y, x.Value);

    public static Dual operator /(Dual x, Dual y) =>
        Chain(x.Value / y.Value, x, 1 / y.Value, y, -x.Value / y.Value / y.Value);

    /// <summary>The size of the value and the derivatives together.</summary>
    public double Size => Math.Abs(Value) + Math.Abs(ByFirst) + Math.Abs(BySecond);

    public Dual Log() => Chain(Math.Log(Value), this, 1 / Value, 0, 0);

    public Dual Log1mExp()
    {
        var value = Elementary.Log1mExp(Value);
        return Chain(value, this, -Math.Exp(Value - value), 0, 0);
    }

    private static Dual Chain(double value, Dual x, double byX, Dual y, double byY) =>
        new(value, (x.ByFirst * byX) + (y.ByFirst * byY), (x.BySecond * byX) + (y.BySecond * byY));
}
