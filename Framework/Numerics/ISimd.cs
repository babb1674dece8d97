namespace Poise.Numerics;

/// <summary>Numbers in one register or several, so that a function is written once and rounds alike for all.</summary>
internal interface ISimd<T>
    where T : struct, ISimd<T>
{
    static abstract T operator +(in T x, in T y);

    static abstract T operator -(in T x, in T y);

    static abstract T operator *(in T x, in T y);

    static abstract T operator /(in T x, in T y);

    static abstract T All(double value);

    /// <summary>x·y + z with one rounding.</summary>
    static abstract T MultiplyAdd(in T x, in T y, in T z);

    /// <summary>1 where x is negative, else 0.</summary>
    static abstract T IsNegative(in T x);

    /// <summary>x·2ᵏ, where k is the low bits of <paramref name="exponent"/>.</summary>
    static abstract T Scale(in T x, in T exponent);
}
