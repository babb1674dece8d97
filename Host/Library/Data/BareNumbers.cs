using System.Buffers;
using System.Text;

namespace Poise.Hosting.Data;

/// <summary>The numbers that JSON lacks, which Python and Stan write all the same, as bare words.</summary>
internal static class BareNumbers
{
    private const int LongestWord = 9;

    private static readonly SearchValues<byte> WordEnds = SearchValues.Create("\"{}[],: \t\r\n"u8);

    /// <summary>As Stan, Python and R's jsonlite spell them, in quotes or not.</summary>
    public static double? Named(string word) => word switch
    {
        "NaN" or "NA" => double.NaN,
        "Inf" or "+Inf" or "inf" or "+inf" or "Infinity" or "+Infinity" => double.PositiveInfinity,
        "-Inf" or "-inf" or "-Infinity" => double.NegativeInfinity,
        _ => null,
    };

    /// <summary>Overwrites each with a 0 and spaces, so that all else keeps its line and column.</summary>
    /// <returns>What stood at each of those offsets.</returns>
    public static Dictionary<long, double> Extract(Span<byte> json)
    {
        Dictionary<long, double> numbers = [];
        for (int start = 0, length; start < json.Length; start += Math.Max(1, length))
        {
            var rest = json[start..];
            length = rest[0] == '"' ? StringLength(rest)
                : rest.IndexOfAny(WordEnds) is >= 0 and var end ? end
                : rest.Length;
            if (length is > 0 and <= LongestWord && char.IsAsciiLetter((char)rest[length - 1])
                && Named(Encoding.ASCII.GetString(rest[..length])) is { } number)
            {
                numbers[start] = number;
                rest[..length].Fill((byte)' ');
                rest[0] = (byte)'0';
            }
        }

        return numbers;
    }

    private static int StringLength(ReadOnlySpan<byte> text)
    {
        var end = 1;
        while (end < text.Length && text[end] != '"')
        {
            end += text[end] == '\\' ? 2 : 1;
        }

        return Math.Min(end + 1, text.Length);
    }
}
