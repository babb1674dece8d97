using System.Globalization;

namespace Poise.Hosting.Data;

/// <summary>One sheet of a workbook. Its cells are read from the archive each time that they are asked for.</summary>
internal sealed class Sheet(WorkbookParts parts, string part, string name, bool isHidden)
{
    private const int MostColumns = 1 << 14;

    public string Name => name;

    public bool IsHidden => isHidden;

    public bool IsEmpty => !Cells(merges: []).Any();

    /// <summary>
    /// The size from A1 to the last cell with a value, and those cells in order, without any that a merged one covers.
    /// </summary>
    public (int Rows, int Columns, IEnumerable<SheetCell> Cells) Read()
    {
        // The size that a sheet states is often wrong, and its merges follow its cells.
        List<Merge> merges = [];
        int rows = 0, columns = 0;
        foreach (var cell in Cells(merges))
        {
            (rows, columns) = (cell.Row + 1, Math.Max(columns, cell.Column + 1));
        }

        return (rows, columns, Uncovered(merges, columns));
    }

    // As in B7.
    private static (int Row, int Column) Place(string reference)
    {
        int column = 0, letters = 0;
        for (; letters < Math.Min(reference.Length, 4) && char.IsAsciiLetter(reference[letters]); letters++)
        {
            column = (26 * column) + char.ToUpperInvariant(reference[letters]) - 'A' + 1;
        }

        return column is > 0 and <= MostColumns
            && int.TryParse(reference.AsSpan(letters), CultureInfo.InvariantCulture, out var row) && row > 0
            ? (row - 1, column - 1)
            : throw new InvalidDataException($"\"{reference}\" is no cell");
    }

    private IEnumerable<SheetCell> Uncovered(List<Merge> merges, int columns)
    {
        var waiting = new Queue<Merge>(merges.OrderBy(merge => merge.First.Row));
        var latest = new Merge?[columns];
        foreach (var cell in Cells(merges: []))
        {
            while (waiting.TryPeek(out var merge) && merge.First.Row <= cell.Row)
            {
                waiting.Dequeue();
                for (var column = merge.First.Column; column <= Math.Min(merge.Last.Column, columns - 1); column++)
                {
                    latest[column] = merge;
                }
            }

            var over = latest[cell.Column];
            if (over is null || cell.Row > over.Last.Row || over.First == (cell.Row, cell.Column))
            {
                yield return cell;
            }
        }
    }

    // A row or a cell that does not give its place follows the one before. An error such as #N/A is no value.
    private IEnumerable<SheetCell> Cells(List<Merge> merges)
    {
        (int Row, int Column) place = (-1, -1), last = place;
        foreach (var xml in parts.Elements(part))
        {
            switch (xml.Depth, xml.LocalName)
            {
                case (2, "row"):
                    place = (xml["r"] is { } row ? Place($"A{row}").Row : place.Row + 1, -1);
                    break;
                case (2, "mergeCell") when xml["ref"]?.Split(':') is [var first, var final]:
                    merges.Add(new(Place(first), Place(final)));
                    break;
                case (3, "c"):
                    place = xml["r"] is { } reference ? Place(reference) : (place.Row, place.Column + 1);
                    var cell = new SheetCell(place.Row, place.Column, xml["t"], xml["s"], SheetText.Read(xml));
                    if (cell is { Type: not "e", Value.Length: > 0 })
                    {
                        last = place.CompareTo(last) > 0 && place.Row >= 0
                            ? place
                            : throw new InvalidDataException($"the cells of row {place.Row + 1} are out of order");
                        yield return cell;
                    }

                    break;
            }
        }
    }

    private sealed record Merge((int Row, int Column) First, (int Row, int Column) Last);
}
