using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Poise.Hosting.Data;

/// <summary>
/// Cuts text into records and cells. Nothing else does, so the layout is detected on the very cells that are then
/// read. A record takes several lines when a quoted cell holds a line break.
/// </summary>
/// <param name="name">The file's name.</param>
/// <param name="text">The text, which this disposes.</param>
/// <param name="delimiter">What stands between cells.</param>
/// <param name="linesAbove">The lines of the file above <paramref name="text"/>.</param>
internal sealed class RecordReader(string name, TextReader text, Delimiter delimiter, int linesAbove) : IDisposable
{
    // Under a delimiter that repeats, the places of the cells that are not mere gaps.
    private readonly List<int>? _places = delimiter.Repeats ? [] : null;
    private readonly int _linesAbove = linesAbove;
    private SepReader? _reader;

    public RecordReader(TextFile file, Delimiter delimiter, int linesAbove)
        : this(file.Name, file.Open(linesAbove), delimiter, linesAbove)
    {
    }

    /// <summary>Where the record starts, counted from 1.</summary>
    public int Line { get; private set; }

    public int LastLine { get; private set; } = linesAbove;

    public int Count { get; private set; }

    /// <summary>The whole record as it is written.</summary>
    public ReadOnlySpan<char> Text => _reader!.Current.Span;

    /// <summary>A cell without its quotes and stray spaces.</summary>
    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cell.Trim(_reader!.Current[_places is null ? index : _places[index]].Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        try
        {
            _reader ??= new Sep(delimiter.Character)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                $"{name}, line {LastLine + 1}",
                "a row here never ends. Look for a quote that is not closed.");
        }

        // Counted from where rows end, because Sep misplaces the start of a first row that is no header.
        var row = _reader.Current;
        Line = LastLine + 1;
        LastLine = Math.Max(Line, _linesAbove + row.LineNumberToExcl - 1);
        Count = _places is null ? row.ColCount : FindPlaces(row, _places);
        return true;
    }

    /// <summary>The cells up to the last that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Extent()
    {
        var extent = Count;
        while (extent > 0 && this[extent - 1].IsEmpty)
        {
            extent--;
        }

        return extent;
    }

    /// <summary>Whether a quote that does not enclose a cell has swallowed the lines up to the next quote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasStrayQuote()
    {
        var row = _reader!.Current;
        for (var i = 0; LastLine > Line && i < row.ColCount; i++)
        {
            var cell = row[i].Span.Trim(" \t");
            if (cell.ContainsAny('\n', '\r') && !IsQuoted(cell))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose()
    {
        _reader?.Dispose();
        text.Dispose();
    }

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    private static int FindPlaces(SepReader.Row row, List<int> places)
    {
        places.Clear();
        for (var i = 0; i < row.ColCount; i++)
        {
            if (!row[i].Span.IsEmpty)
            {
                places.Add(i);
            }
        }

        return places.Count;
    }
}
