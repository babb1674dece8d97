using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace Poise.Hosting.Data;

/// <summary>Reads a file's numbers with a decimal point or a decimal comma, and refuses to guess where one could be a thousands separator.</summary>
/// <param name="declaredMark">The decimal mark, if the config gives it.</param>
internal sealed class NumberReader(char? declaredMark)
{
    private Sighting? _point, _comma;
    private bool _isPointSure, _isCommaSure;

    public static bool LooksNumeric(ReadOnlySpan<char> cell) => new NumberReader(null).TryRead(cell, 0, out _);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (Parse(cell, declaredMark ?? '.', out value))
        {
            if (!_isPointSure && declaredMark is null && cell.Contains('.'))
            {
                _point ??= new(cell.ToString(), line);
                _isPointSure = !CouldBeGrouped(cell, '.');
            }

            return true;
        }

        return TryReadRare(cell, line, out value);
    }

    /// <summary>Call after the last cell.</summary>
    /// <exception cref="InputException">The file mixes the two marks, or never shows which it means.</exception>
    public void CheckMarks(string file, char delimiter)
    {
        const string Fix = "Write the numbers without thousands separators and with one decimal mark, "
            + "or give the data as { \"path\": …, \"decimal\": \",\" } or \".\".";
        if (_point is not null && _comma is not null)
        {
            var (first, later) = _point.Line <= _comma.Line ? (_point, _comma) : (_comma, _point);
            throw new InputException(
                $"{file}, line {later.Line}",
                $"\"{later.Text}\" has another decimal mark than \"{first.Text}\" on line {first.Line}. {Fix}");
        }

        // Semicolons go with decimal commas, so there it is the point that needs proof.
        if ((delimiter == ';' ? (_isPointSure ? null : _point) : _isCommaSure ? null : _comma) is { } unsure)
        {
            throw new InputException($"{file}, line {unsure.Line}", $"\"{unsure.Text}\" could have a decimal mark or a thousands separator. {Fix}");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Parse(ReadOnlySpan<char> cell, char mark, out double value) =>
        FastDoubleParser.TryParseDouble(cell, out var consumed, out value, NumberStyles.Float, mark) && consumed == cell.Length && double.IsFinite(value);

    private static bool CouldBeGrouped(ReadOnlySpan<char> cell, char mark) =>
        cell.TrimStart("+-") is [not '0', ..] and var digits && digits.IndexOf(mark) is >= 1 and <= 3 and var at
            && digits.Length == at + 4 && !digits.ContainsAny('e', 'E');

    private bool TryReadRare(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (cell is ['−', .. var magnitude and [not '−', ..]])
        {
            return TryRead($"-{magnitude}", line, out value);
        }

        if (declaredMark is null && Parse(cell, ',', out value))
        {
            _comma ??= new(cell.ToString(), line);
            _isCommaSure |= !CouldBeGrouped(cell, ',');
            return true;
        }

        var word = cell is ['+' or '-', .. var unsigned] ? unsigned : cell;
        value = cell is ['-', ..] ? double.NegativeInfinity : double.PositiveInfinity;
        return word is "Inf" or "inf" or "Infinity";
    }
}

/// <summary>A cell that a message may quote.</summary>
internal sealed record Sighting(string Text, long Line);
