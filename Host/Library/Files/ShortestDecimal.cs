using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Poise.Hosting.Files;

/// <summary>
/// Writes a double as the runtime does, in the fewest digits that read back exactly. A draw nearly always has an
/// ordinary size, whose digits 128-bit integers settle exactly; the rest go to the runtime.
/// </summary>
/// <remarks>
/// Formatting is most of the cost of <c>draws.csv</c>, and this is several times as fast as
/// <see cref="Utf8Formatter"/> (the benchmarks' section <c>decimal</c>). Delete it once the runtime catches up.
/// </remarks>
internal static class ShortestDecimal
{
    /// <summary>The bytes that a destination must have. Those after the number may be overwritten.</summary>
    public const int Room = 32;

    private const ulong HiddenBit = 1UL << 52, EightDigits = 100_000_000, Zeros = 0x3030303030303030;

    private static ReadOnlySpan<ulong> PowersOfFive =>
    [
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625,
        30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625, 476837158203125,
    ];

    // The doubles for those below 1 lie just above the true powers, so comparing with them is exact.
    private static ReadOnlySpan<double> PowersOfTen =>
        [1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

    /// <returns>The number's length in bytes; at most 24.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> destination)
    {
        var size = Math.Abs(value);
        var whole = (ulong)double.ConvertToIntegerNative<long>(size);
        var sign = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        destination[0] = (byte)'-';
        var text = destination[sign..];
        if (size < EightDigits && (long)whole == size)
        {
            return sign + Write((long)whole, text);
        }

        if (!TryDigits(size, out var digits, out var decimals))
        {
            return ByRuntime(value, destination);
        }

        // The whole part moves up a place, which leaves a 0 where the point belongs.
        digits += 9 * whole * (PowersOfFive[decimals] << decimals);
        var (upper, low) = Math.DivRem(digits, EightDigits);
        var (high, middle) = Math.DivRem(upper, EightDigits);
        var length = Math.Max(18, decimals + 2);
        var last = DigitsOf(low);
        BinaryPrimitives.WriteUInt64LittleEndian(text, (DigitsOf(high) + Zeros) >> (8 * (24 - length)));
        BinaryPrimitives.WriteUInt64LittleEndian(text[(length - 16)..], DigitsOf(middle) + Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(length - 8)..], last + Zeros);
        text[length - 1 - decimals] = (byte)'.';
        for (length -= (int)ulong.LeadingZeroCount(last) / 8; last == 0 && text[length - 1] == '0';)
        {
            length--;
        }

        return sign + length;
    }

    /// <returns>The number's length in bytes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(long count, Span<byte> destination)
    {
        if ((ulong)count >= EightDigits)
        {
            return ByRuntime(count, destination);
        }

        var digits = DigitsOf((ulong)count);
        var leadingZeros = (int)ulong.TrailingZeroCount(digits | (1UL << 56)) / 8;
        BinaryPrimitives.WriteUInt64LittleEndian(destination, (digits + Zeros) >> (8 * leadingZeros));
        return 8 - leadingZeros;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ByRuntime(double value, Span<byte> destination) =>
        Utf8Formatter.TryFormat(value, destination, out var written) ? written : 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ByRuntime(long value, Span<byte> destination) =>
        Utf8Formatter.TryFormat(value, destination, out var written) ? written : 0;

    // Eight digits, one in each byte and the first in the lowest. Each round divides all the fields by one product.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DigitsOf(ulong number)
    {
        var (upper, lower) = Math.DivRem((uint)number, 10_000u);
        var fours = upper | ((ulong)lower << 32);
        var hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    // Gives 17 digits, of which the last are 0 where fewer will do. With value = m·2ᵉ, value·10ᵏ = m·5ᵏ / 2^shift, and
    // a decimal reads back if it is within 5ᵏ/2 of that numerator.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDigits(double value, out ulong digits, out int decimals)
    {
        (digits, decimals) = (0, 0);
        var bits = BitConverter.DoubleToUInt64Bits(value);
        var (mantissa, exponent) = ((bits & (HiddenBit - 1)) | HiddenBit, (int)(bits >> 52) - 1023);
        if (!(value >= 1e-4 && value < 1e12) || mantissa == HiddenBit)
        {
            return false;
        }

        // 1233/4096 is log₁₀ 2, so the value's power of ten is this one or the next.
        var power = (exponent * 1233) >> 12;
        decimals = 16 - power - (value >= PowersOfTen[power + 6] ? 1 : 0);
        var (five, shift) = (PowersOfFive[decimals], 52 - exponent - decimals);
        var high = Math.BigMul(mantissa, five, out var low);
        var (whole, fraction) = ((high << (64 - shift)) | (low >> shift), low & ((1UL << shift) - 1));

        // At most one decimal of 15 digits reads back, so any shorter one is that one less its zeros.
        digits = whole + (fraction >> (shift - 1));
        digits = Nearest(10, whole, fraction, shift, five, digits);
        digits = Nearest(100, whole, fraction, shift, five, digits);

        // The runtime takes over where a number ends so soon that rounding could tie.
        return fraction << (65 - shift) != 0;
    }

    // The multiple of the unit that is nearest, if it reads back. Masks choose, since no processor could predict it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Nearest(ulong unit, ulong whole, ulong fraction, int shift, ulong five, ulong otherwise)
    {
        var rounded = (whole + (unit / 2)) / unit * unit;
        var error = (long)(((rounded - whole) << shift) - fraction);
        var readsBack = (ulong)(2 * error) + five <= 2 * five ? 1UL : 0;
        return otherwise + ((rounded - otherwise) & (0 - readsBack));
    }
}
