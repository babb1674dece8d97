using System.Runtime.CompilerServices;

namespace Poise.Hosting.Data;

/// <summary>Collects one column, which is numbers unless most of its cells are text.</summary>
internal sealed class ColumnBuilder(string file, string name, int capacity, NumberReader numbers, IReadOnlyList<string> missing, bool isDeclaredText)
{
    private readonly double[] _values = GC.AllocateUninitializedArray<double>(capacity);
    private readonly Dictionary<string, int> _levels = new(StringComparer.Ordinal);
    private Sighting? _firstText, _firstNumber;
    private int _count, _numberCount, _textCount;

    /// <summary>True when the column is mostly text but some cells were taken as numbers, so that it must be read again as text.</summary>
    public bool NeedsRereading => _numberCount > 0 && _textCount > _numberCount;

    public string Name => name;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> cell, long line)
    {
        if (IsMissing(cell))
        {
            _values[_count++] = double.NaN;
        }
        else if (!isDeclaredText && numbers.TryRead(cell, line, out _values[_count]))
        {
            _firstNumber ??= new(cell.ToString(), line);
            _numberCount++;
            _count++;
        }
        else
        {
            _values[_count++] = LevelOf(cell, line);
            _textCount++;
        }
    }

    /// <exception cref="InputException">It is a column of numbers with some text in it.</exception>
    public DataColumn Build()
    {
        if (_firstText is null)
        {
            return new(name, _values.AsMemory(0, _count));
        }

        // Digits and separators alone are a number written in some other way, even where such cells are the majority.
        if (_firstNumber is not null || (!isDeclaredText && _levels.Keys.All(LooksLikeFormattedNumber)))
        {
            var example = _firstNumber is null ? "" : $", as \"{_firstNumber.Text}\" on line {_firstNumber.Line} is";
            throw new InputException(
                $"{file}, line {_firstText.Line}",
                $"\"{_firstText.Text}\" in the column {name} is not a plain number{example}. Correct it, or leave it empty if it is missing. "
                + "In the data's options, \"missing\" lists other words for a missing value, and \"text\" the columns that are categories.");
        }

        // As R sorts in an ordinary locale, but the same on every machine.
        var texts = _levels.Keys.Select(level => Cell.Text(level)).ToList();
        List<string> sorted =
        [
            .. texts.Distinct().OrderBy(text => text.ToLowerInvariant(), StringComparer.Ordinal)
            .ThenByDescending(text => text, StringComparer.Ordinal),
        ];
        var places = sorted.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var renumbered = texts.ConvertAll(text => places[text]);
        foreach (ref var value in _values.AsSpan(0, _count))
        {
            value = double.IsNaN(value) ? value : renumbered[(int)value];
        }

        return new(name, _values.AsMemory(0, _count), sorted);
    }

    public bool HoldsFormattedNumbers() => _levels.Keys.All(LooksLikeFormattedNumber);

    private static bool LooksLikeFormattedNumber(string text) =>
        text.TrimStart('+', '-', '(').TrimEnd(')') is var body && body.Any(char.IsAsciiDigit) && body.All("0123456789.,'%$€£ \u00A0\u202F".Contains);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMissing(ReadOnlySpan<char> cell)
    {
        for (var i = 0; i < missing.Count; i++)
        {
            if (cell.SequenceEqual(missing[i]))
            {
                return true;
            }
        }

        return cell is "" or "NA" || (!isDeclaredText && cell is "NaN" or "nan" or "-nan");
    }

    private int LevelOf(ReadOnlySpan<char> cell, long line)
    {
        _firstText ??= new(Cell.Text(cell[..Math.Min(cell.Length, 60)]), line);
        var lookup = _levels.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(cell, out var level))
        {
            lookup[cell] = level = _levels.Count < Limits.DistinctTexts
                ? _levels.Count
                : throw new InputException(
                    $"{file}, line {line}",
                    $"the column {name} holds more than the limit of {Limits.DistinctTexts} different texts, "
                    + $"such as \"{_firstText.Text}\". Leave it out, or write it as plain numbers.");
        }

        return level;
    }
}
