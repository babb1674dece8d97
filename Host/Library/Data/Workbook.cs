using System.IO.Compression;
using System.Text;

namespace Poise.Hosting.Data;

/// <summary>
/// An .xlsx file. A sheet is turned into text with a line for each row, so that its title, header and cells are read
/// by the same rules as a CSV file's, and a line in a message is a row in the spreadsheet.
/// </summary>
/// <remarks>
/// The XML is read by hand. ExcelDataReader 3.6.0 misreads dates counted from 1904, finds strict workbooks empty, and
/// hands over times and durations in forms that cannot be mended afterwards.
/// </remarks>
internal sealed class Workbook(FileInfo file, Remarks remarks, long mostBytes = Workbook.MostBytes)
{
    /// <summary>Of its unpacked parts together, and of a sheet as text.</summary>
    public const long MostBytes = 1L << 30;

    /// <summary>From A1 to the last row and column, empty cells included.</summary>
    public const long MostCells = 200_000_000;

    public static Delimiter Delimiter { get; } = new('\t');

    /// <param name="sheet">Its name, or null for the only visible sheet that is not empty.</param>
    /// <param name="mark">The decimal mark to write numbers with.</param>
    public TextFile Read(string? sheet, char mark) => InputFile.Guard(file, () =>
    {
        using var stream = InputFile.OpenShared(file);
        try
        {
            // ZipArchive unpacks no more of a part than its stated length.
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
            CheckBytes(archive.Entries.Sum(entry => (double)(ulong)entry.Length));
            var contents = new WorkbookContents(new(archive));
            var chosen = sheet is null ? FindOnlySheet(contents.Sheets) : FindSheet(contents.Sheets, sheet);
            return ToText(chosen, contents.CellWriter(mark));
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged part surfaces as whatever the zip, XML or number parser throws.
            throw new InputException(
                file.Name,
                $"is an archive but no .xlsx workbook, or is damaged ({error.Message}). "
                + "Save it again as .xlsx or CSV.");
        }
    });

    private Sheet FindSheet(List<Sheet> sheets, string sheet)
    {
        var wanted = Unicode.Compose(sheet).Trim();
        return sheets.Find(each => each.Name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                "sheet",
                $"{file.Name} has no sheet \"{sheet}\". "
                + $"Choose from: {Wording.List(sheets.Select(each => each.Name))}.");
    }

    private Sheet FindOnlySheet(List<Sheet> sheets)
    {
        var filled = sheets.FindAll(each => !each.IsEmpty);
        var visible = filled.FindAll(each => !each.IsHidden);
        if (filled.Count == 0)
        {
            throw new InputException(file.Name, "is empty. It needs a header and at least one row.");
        }

        if (visible is not [var only])
        {
            throw new InputException(
                "sheet",
                $"{file.Name} has the sheets {Wording.List(filled.Select(each => $"\"{each.Name}\""))}. "
                + $"Name one, as in \"data\": {{ \"path\": …, \"sheet\": \"{filled[0].Name}\" }}, "
                + "or save it as a file of its own.");
        }

        if (filled.Count > 1)
        {
            remarks.Note($"Of {file.Name} the sheet \"{only.Name}\" is read; the others are hidden.");
        }

        return only;
    }

    private TextFile ToText(Sheet sheet, SheetCellWriter cellWriter)
    {
        var (rows, columns, cells) = sheet.Read();
        CheckCells(sheet, (long)rows * columns);
        using var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes, Encoding.UTF8);
        long written = 0;
        void EndCellsBefore(int row, int column)
        {
            while (written < ((long)row * columns) + column)
            {
                writer.Write(++written % columns == 0 ? '\n' : Delimiter.Character);
            }
        }

        foreach (var cell in cells)
        {
            EndCellsBefore(cell.Row, cell.Column);
            writer.Write(cellWriter.Write(cell));

            // One long text may be shared by any number of cells.
            CheckBytes(bytes.Length);
        }

        EndCellsBefore(rows, 0);
        writer.Flush();
        var (buffer, length) = (bytes.GetBuffer(), (int)bytes.Length);
        return TextFile.Inspect(file.Name, () => new MemoryStream(buffer, 0, length, writable: false), encoding: null);
    }

    private void CheckBytes(double bytes)
    {
        if (bytes > mostBytes)
        {
            throw new InputException(
                file.Name,
                $"unpacks to more than the limit of {MostBytes >> 30} GB for a workbook. Save the sheet as CSV.");
        }
    }

    private void CheckCells(Sheet sheet, long cells)
    {
        if (cells > MostCells)
        {
            throw new InputException(
                file.Name,
                $"the sheet \"{sheet.Name}\" spans more than the limit of {Wording.Count(MostCells)} cells. "
                + "Delete what lies far from the table, or save it as CSV.");
        }
    }
}
