using System.Numerics;

namespace Poise.Randomness;

/// <summary>
/// The xoshiro256++ generator of Blackman and Vigna. It is written out here because <see cref="Random"/> promises no
/// sequence across releases, and because <see cref="WideZiggurat"/> runs eight of them side by side.
/// </summary>
internal struct Xoshiro(ulong s0, ulong s1, ulong s2, ulong s3)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _s0 = s0, _s1 = s1, _s2 = s2, _s3 = s3;

    public static Xoshiro FromSeed(ulong seed) =>
        unchecked(
            new(Mix(seed + Golden), Mix(seed + (2 * Golden)), Mix(seed + (3 * Golden)), Mix(seed + (4 * Golden))));

    /// <summary>
    /// An unrelated generator for each index. Each word is a bijection of the index, so no two coincide.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Xoshiro Child(long index)
    {
        var offset = ((ulong)index + 1) * Golden;
        return new(Mix(_s0 + offset), Mix(_s1 + offset), Mix(_s2 + offset), Mix(_s3 + offset));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Deconstruct(out ulong a, out ulong b, out ulong c, out ulong d) =>
        (a, b, c, d) = (_s0, _s1, _s2, _s3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong a = _s0, b = _s1, c = _s2 ^ a, d = _s3;
        var result = BitOperations.RotateLeft(a + d, 23) + a;
        d ^= b;
        _s0 = a ^ d;
        _s1 = b ^ c;
        _s2 = c ^ (b << 17);
        _s3 = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>
    /// The output function of SplitMix64: a bijection in which every input bit affects every output bit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
