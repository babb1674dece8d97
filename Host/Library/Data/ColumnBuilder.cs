using System.Runtime.CompilerServices;

namespace Poise.Hosting.Data;

/// <summary>How a column is to be read.</summary>
internal enum ColumnKind
{
    /// <summary>As numbers, unless most of its cells are text.</summary>
    Detected,

    /// <summary>As text, in alphabetical order.</summary>
    Text,

    /// <summary>By its cells' text, in numerical order if they are all numbers.</summary>
    Categories,
}

/// <summary>Collects one column.</summary>
internal sealed class ColumnBuilder(CsvTable table, string name, ColumnKind kind)
{
    private const int LongestQuotation = 60;

    private readonly double[] _values = GC.AllocateUninitializedArray<double>((int)table.Text.Lines);
    private readonly string[] _missing = table.Missing;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _lookup =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private Sighting? _firstText, _firstNumber;
    private int _count, _numberCount, _textCount;

    public NumberReader Numbers { get; } = new(table.Mark);

    /// <summary>
    /// True when it is mostly text but some cells were taken as numbers, so that it must be read again as text.
    /// </summary>
    public bool NeedsRereading => _numberCount > 0 && _textCount > _numberCount && !HoldsFormattedNumbers;

    private Dictionary<string, int>.KeyCollection Texts => _lookup.Dictionary.Keys;

    // Digits and separators alone are a number written in some other way, even where such cells are the majority.
    private bool HoldsFormattedNumbers => kind == ColumnKind.Detected && Texts.All(LooksLikeFormattedNumber);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> cell, long line)
    {
        if (IsMissing(cell))
        {
            _values[_count++] = double.NaN;
        }
        else if (kind == ColumnKind.Detected && Numbers.TryRead(cell, line, out _values[_count]))
        {
            _firstNumber ??= new(cell.ToString(), line);
            _numberCount++;
            _count++;
        }
        else
        {
            _values[_count++] = IndexOfText(cell, line);
            _textCount++;
        }
    }

    /// <exception cref="InputException">It is a column of numbers with some text in it.</exception>
    public DataColumn Build()
    {
        var values = _values.AsMemory(0, _count);
        if (_firstText is null)
        {
            return new(name, values, kind == ColumnKind.Categories ? [] : null);
        }

        if (_firstNumber is not null || HoldsFormattedNumbers)
        {
            var example = _firstNumber is null ? "" : $", as \"{_firstNumber.Text}\" on line {_firstNumber.Line} is";
            throw new InputException(
                $"{table.Name}, line {_firstText.Line}",
                $"\"{_firstText.Text}\" in the column {name} is not a plain number{example}. "
                + "Correct it, or leave it empty if it is missing. In the data's options, \"missing\" lists other "
                + "words for a missing value, and \"text\" the columns that are categories.");
        }

        string[] texts = [.. Texts.Select(text => Cell.Text(text))];
        return Levels.Column(name, values, texts, kind == ColumnKind.Categories ? new(table.Mark) : null);
    }

    private static bool LooksLikeFormattedNumber(string text)
    {
        var body = text.TrimStart('+', '-', '(').TrimEnd(')');
        return body.Any(char.IsDigit)
            && body.All(letter => char.IsDigit(letter) || ".,'%$€£ \u00A0\u202F".Contains(letter));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMissing(ReadOnlySpan<char> cell)
    {
        foreach (var word in _missing)
        {
            if (cell.SequenceEqual(word))
            {
                return true;
            }
        }

        return Cell.IsMissing(cell) || (kind != ColumnKind.Text && Cell.IsNaN(cell));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int IndexOfText(ReadOnlySpan<char> cell, long line)
    {
        _firstText ??= new(Cell.Text(cell[..Math.Min(cell.Length, LongestQuotation)]), line);
        if (!_lookup.TryGetValue(cell, out var index))
        {
            _lookup[cell] = index = Texts.Count < Limits.DistinctTexts
                ? Texts.Count
                : throw new InputException(
                    $"{table.Name}, line {line}",
                    $"the column {name} holds more than the limit of {Limits.DistinctTexts} different texts, "
                    + $"such as \"{_firstText.Text}\". Leave it out, or write it as plain numbers.");
        }

        return index;
    }
}
