using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Poise.Hosting.Files;

/// <summary>
/// Writes a double as the runtime does, in the fewest digits that read back exactly. A draw nearly always has an
/// ordinary size and needs 16 or 17 digits, which 128-bit integers settle exactly; the rest go to the runtime.
/// </summary>
/// <remarks>
/// Formatting is most of the cost of <c>draws.csv</c>, and this is twice as fast as <see cref="Utf8Formatter"/> on
/// normal draws (56 ns against 123, in the benchmarks' section <c>decimal</c>). Delete it once the runtime catches up.
/// </remarks>
internal static class ShortestDecimal
{
    private const ulong HiddenBit = 1UL << 52;

    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 22).Select(k => (ulong)Math.Pow(5, k))];

    /// <returns>The number of bytes written; at most 24.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> destination)
    {
        if (!TryDigits(Math.Abs(value), out var digits, out var decimals))
        {
            Utf8Formatter.TryFormat(value, destination, out var written);
            return written;
        }

        destination[0] = (byte)'-';
        var text = destination[(value < 0 ? 1 : 0)..];
        var length = Math.Max(digits < 10_000_000_000_000_000 ? 16 : 17, decimals + 1) + 1;
        for (var i = length - 1; i >= 0; i--)
        {
            if (i == length - 1 - decimals)
            {
                text[i] = (byte)'.';
                continue;
            }

            (digits, var digit) = Math.DivRem(digits, 10);
            text[i] = (byte)('0' + digit);
        }

        return length + (value < 0 ? 1 : 0);
    }

    // With value = m·2ᵉ, value·10ᵏ = m·5ᵏ / 2^shift, and a decimal reads back if it is within 5ᵏ/2 of that numerator.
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

        // 1233/4096 is log₁₀ 2, so this gives 17 or 18 digits before the point.
        decimals = 16 - ((exponent * 1233) >> 12);
        var (five, shift) = (PowersOfFive[decimals], 52 - exponent - decimals);
        var high = Math.BigMul(mantissa, five, out var low);
        var (whole, fraction) = ((high << (64 - shift)) | (low >> shift), low & ((1UL << shift) - 1));
        bool ReadsBack(ulong unit, out ulong rounded)
        {
            var (quotient, remainder) = Math.DivRem(whole, unit);
            ulong below = (remainder << shift) | fraction, above = (unit << shift) - below;
            rounded = quotient + (above < below ? 1UL : 0);
            return 2 * Math.Min(below, above) <= five;
        }

        var unit = whole < 100_000_000_000_000_000 ? 1UL : 10;
        var hasSixteen = ReadsBack(10 * unit, out digits);
        decimals -= (unit == 1 ? 0 : 1) + (hasSixteen ? 1 : 0);

        // The runtime takes over where 15 digits would do, and where a number ends so soon that rounding could tie.
        return fraction << (65 - shift) != 0
            && (hasSixteen ? !ReadsBack(100 * unit, out _) : ReadsBack(unit, out digits));
    }
}
