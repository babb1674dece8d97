using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Poise.Hosting.Data;

/// <summary>
/// Reads a column's numbers, and keeps what they show of the decimal mark for <see cref="DecimalMark"/>.
/// </summary>
/// <param name="declaredMark">The decimal mark, if it is known.</param>
internal sealed partial class NumberReader(char? declaredMark)
{
    public MarkEvidence Point { get; } = new('.');

    public MarkEvidence Comma { get; } = new(',');

    public static bool LooksNumeric(ReadOnlySpan<char> cell) =>
        Parse(cell, '.', out _) || new NumberReader(null).TryReadRare(cell, 0, out _);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(ReadOnlySpan<char> cell, long line, out double value)
    {
        // Most text shows itself by its first letter.
        if (cell is [> '9' and not ('I' or 'i' or '−'), ..])
        {
            value = double.NaN;
            return false;
        }

        if (!Parse(cell, declaredMark ?? '.', out value))
        {
            return TryReadRare(cell, line, out value);
        }

        if (Point.Proof is null && declaredMark is null && HasPoint(cell))
        {
            Point.Add(cell, line);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Parse(ReadOnlySpan<char> cell, char mark, out double value) =>
        FastDoubleParser.TryParseDouble(cell, out var consumed, out value, NumberStyles.Float, mark)
        && consumed == cell.Length && double.IsFinite(value);

    // Runs on every cell of a column of whole numbers, which are too short for a vectorised search to pay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasPoint(ReadOnlySpan<char> cell)
    {
        foreach (var letter in cell)
        {
            if (letter == '.')
            {
                return true;
            }
        }

        return false;
    }

    // Groups of three digits, or India's of two before the last three, then a fraction under the other mark.
    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}"
        + @"(?:(?<by>[,.'’ \u00A0\u202F\u2009])[0-9]{3}(?:\k<by>[0-9]{3})*|(?:(?<by>,)[0-9]{2})+,[0-9]{3})"
        + @"(?:(?!\k<by>)(?<mark>[.,])[0-9]+)?\z")]
    private static partial Regex Grouped();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadRare(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (cell is ['−', .. var magnitude and [not '−', ..]])
        {
            return TryRead($"-{magnitude}", line, out value);
        }

        if (declaredMark is null && Parse(cell, ',', out value))
        {
            Comma.Add(cell, line);
            return true;
        }

        var unsigned = cell is ['+' or '-', .. var rest] ? rest : cell;
        if (unsigned is [>= '1' and <= '9', .., >= '0' and <= '9'] && Grouped().IsMatch(cell))
        {
            return TryReadGrouped(cell.ToString(), line, out value);
        }

        value = cell is ['-', ..] ? double.NegativeInfinity : double.PositiveInfinity;
        return unsigned is "Inf" or "inf" or "Infinity";
    }

    private bool TryReadGrouped(string cell, long line, out double value)
    {
        var separator = cell.First(letter => letter is not ('+' or '-' or (>= '0' and <= '9')));
        char? mark = separator switch
        {
            ',' => '.',
            '.' => ',',
            _ => cell.AsSpan().IndexOfAny('.', ',') is >= 0 and var at ? cell[at] : null,
        };
        if (mark is not null && declaredMark is null)
        {
            (mark == '.' ? Point : Comma).AddGrouped(cell, line, isByOtherMark: separator is '.' or ',');
        }

        var digits = cell.Replace(separator.ToString(), "", StringComparison.Ordinal);
        return Parse(digits, mark ?? '.', out value) && (mark is null || declaredMark is null || mark == declaredMark);
    }
}
