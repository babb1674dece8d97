using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Poise.Hosting.Data;

/// <summary>
/// An .xlsx file. A sheet is turned into text with a line for each row, so that its title, header and cells are read
/// by the same rules as a CSV file's, and a line in a message is a row in the spreadsheet.
/// </summary>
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
            CheckSize(stream);

            // ExcelDataReader asks for Windows-1252 even where it has no use for it.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            var index = sheet is null ? FindOnlySheet(reader) : FindSheet(reader, sheet);
            reader.Reset();
            for (var i = 0; i < index; i++)
            {
                reader.NextResult();
            }

            return ToText(reader, mark);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged part surfaces as whatever the zip, XML or number parser under the library throws.
            throw new InputException(
                file.Name,
                $"is an archive but no .xlsx workbook, or is damaged ({error.Message}). "
                + "Save it again as .xlsx or CSV.");
        }
    });

    private static IEnumerable<IExcelDataReader> Sheets(IExcelDataReader reader)
    {
        do
        {
            yield return reader;
        }
        while (reader.NextResult());
    }

    private int FindSheet(IExcelDataReader reader, string sheet)
    {
        List<string> names = [.. Sheets(reader).Select(each => Unicode.Compose(each.Name))];
        var wanted = Unicode.Compose(sheet).Trim();
        var index = names.FindIndex(name => name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw new InputException(
                "sheet",
                $"{file.Name} has no sheet \"{sheet}\". Choose from: {Wording.List(names)}.");
    }

    private int FindOnlySheet(IExcelDataReader reader)
    {
        var filled = Sheets(reader).Index().Where(each => HasCell(each.Item))
            .Select(each => (each.Item.Name, each.Index, IsHidden: each.Item.VisibleState != "visible")).ToList();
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

        return only.Index;
    }

    private bool HasCell(IExcelDataReader sheet)
    {
        CheckCells(sheet);
        while (sheet.Read())
        {
            if (Enumerable.Range(0, sheet.FieldCount).Any(column => !sheet.IsDBNull(column)))
            {
                return true;
            }
        }

        return false;
    }

    private TextFile ToText(IExcelDataReader sheet, char mark)
    {
        CheckCells(sheet);
        using var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes, Encoding.UTF8);
        while (sheet.Read())
        {
            for (var column = 0; column < sheet.FieldCount; column++)
            {
                writer.Write(SheetCell.Write(sheet.GetValue(column), mark));
                writer.Write(column < sheet.FieldCount - 1 ? Delimiter.Character : '\n');

                // One long text may be shared by any number of cells.
                CheckBytes(bytes.Length);
            }
        }

        writer.Flush();
        var (buffer, length) = (bytes.GetBuffer(), (int)bytes.Length);
        return TextFile.Inspect(file.Name, () => new MemoryStream(buffer, 0, length, writable: false), encoding: null);
    }

    // ZipArchive unpacks no more of a part than its stated length.
    private void CheckSize(Stream stream)
    {
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            CheckBytes(archive.Entries.Sum(entry => (double)(ulong)entry.Length));
        }

        stream.Position = 0;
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

    private void CheckCells(IExcelDataReader sheet)
    {
        if ((long)sheet.RowCount * Math.Max(1, sheet.FieldCount) > MostCells)
        {
            throw new InputException(
                file.Name,
                $"the sheet \"{sheet.Name}\" spans more than the limit of {Wording.Count(MostCells)} cells. "
                + "Delete what lies far from the table, or save it as CSV.");
        }
    }
}
