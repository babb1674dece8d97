using System.Text.RegularExpressions;

namespace Poise.Hosting.Data;

/// <summary>One file of draws, without its warm-up and without a last line that the sampler did not finish.</summary>
internal sealed partial class DrawsFile
{
    private readonly CsvTable _table;
    private readonly Remarks _remarks;
    private readonly int[] _lines;

    public DrawsFile(FileInfo file, Remarks remarks)
    {
        InputFile.Require(file, "Check the path.");
        _remarks = remarks;
        _table = InputFile.IsZip(file)
            ? CsvTable.Open(new Workbook(file, remarks).Read(sheet: null, '.'), Workbook.Delimiter, skip: null, remarks)
            : CsvTable.Open(InputFile.AsText(file, encoding: null), delimiter: null, skip: null, remarks);
        if (IsLastLineCut())
        {
            _table = _table with { LastLine = _table.Text.Lines - 1 };
            WarnOfCut("is unfinished");
        }

        var pairs = DrawsIndex.Find(_table);
        var all = Enumerable.Range(0, _table.Layout.Names.Count).Where(i => i != pairs);
        int[] indices = [.. all.Where(IsNeeded)];
        UnreadText = [.. all.Where(IsPlainText).Select(i => _table.Layout.Names[i])];
        var read = _table.Read(indices, new ColumnKind[indices.Length], remarks);
        (Columns, _lines) = (read.Columns, read.Lines);
        if (pairs >= 0 && Columns.Count > 0 && !Columns.Any(column => DrawsColumns.CouldLabelChains(column.Name)))
        {
            var lines = _lines.AsSpan(0, Columns[0].Values.Length);
            Columns = [.. DrawsIndex.Read(_table, pairs, lines, remarks), .. Columns];
        }

        Rows = Columns.Count == 0 ? [] : KeptRows();
        if (!IsFromStan)
        {
            read.HashRows.Report(Name, remarks);
        }
    }

    public string Name => _table.Name;

    /// <summary>
    /// The columns that may be variables, number the chains and draws, or show trouble. Only the first may lack a name.
    /// </summary>
    public IReadOnlyList<DataColumn> Columns { get; }

    /// <summary>The names of columns that were seen to be text without reading them.</summary>
    public IReadOnlyList<string> UnreadText { get; }

    /// <summary>The rows that are draws, as indices into <see cref="Columns"/>.</summary>
    public int[] Rows { get; }

    private bool IsFromStan => _table.Layout.Comments.Count > 0 && _table.Layout.Names.Find("lp__").Count > 0;

    public string PlaceOf(int row) => $"{Name}, line {_lines[row]}";

    [GeneratedRegex(@"save_warmup\s*=\s*(1|true)")]
    private static partial Regex SavedWarmup();

    private bool IsPlainText(int column) =>
        _table.Layout.ContentOf(column) == ColumnContent.Text
        && _table.Layout.Names[column] is { Length: > 0 } name
        && !DrawsColumns.CouldLabelChains(name) && !SamplerColumns.CouldFlagDivergences(name);

    private bool IsNeeded(int column)
    {
        var name = _table.Layout.Names[column];
        if (name.Length == 0)
        {
            return column == 0 && _table.Layout.ContentOf(0) == ColumnContent.Numbers;
        }

        if (DrawsColumns.IsSamplers(name))
        {
            return name is SamplerColumns.StansDivergent or SamplerColumns.StansEnergy
                && _table.Layout.Names.Find(name).Count == 1;
        }

        // Refuses a name that two columns have.
        return !IsPlainText(column) && _table.IndexOf(name) == column;
    }

    // Samplers end every line, but so few editors do that a missing line break proves a cut only in Stan's files.
    private bool IsLastLineCut()
    {
        var (text, layout) = (_table.Text, _table.Layout);
        if (text.EndsWithLineBreak || text.Lines <= layout.HeaderLastLine || text.Lines > Limits.DataCells)
        {
            return false;
        }

        using var record = new RecordReader(text, layout.Delimiter, (int)text.Lines - 1);
        if (!record.MoveNext() || record.Extent() == 0 || record.Text is ['#', ..])
        {
            return false;
        }

        var last = layout.Names.Extent - 1;
        if (IsFromStan || record.Count <= last)
        {
            return true;
        }

        var isNumber = NumberReader.LooksNumeric(record[last]) || Cell.IsNaN(record[last]);
        return !isNumber && layout.ContentOf(last) != ColumnContent.Text;
    }

    private int[] KeptRows()
    {
        var count = Columns[0].Values.Length;
        if (!_table.Text.EndsWithLineBreak && _lines[count - 1] == _table.Text.Lines)
        {
            count -= IsLastCellCut() ? 1 : 0;
        }

        var warmupEnd = WarmupEnd();
        int[] rows = [.. Enumerable.Range(0, count).Where(row => _lines[row] > warmupEnd)];
        return rows.Length > 0
            ? rows
            : throw new InputException(Name, "holds only warm-up draws. Let the sampler finish.");
    }

    // A number that has lost its exponent or its last digits matters only if it lies far from the others.
    private bool IsLastCellCut()
    {
        var values = Columns[^1].Values.ToArray();
        var others = values.SkipLast(1).Where(double.IsFinite).DefaultIfEmpty(double.NaN).ToList();
        var (least, most) = (others.Min(), others.Max());
        var margin = (most - least) / 2;
        if (Columns[^1].Levels is null && (values[^1] < least - margin || values[^1] > most + margin))
        {
            WarnOfCut($"has no line break, and its {Wording.Number(values[^1])} lies far from the other draws");
            return true;
        }

        _remarks.Note(
            $"{Name}, line {_table.Text.Lines} has no line break and is kept. Delete it if the file was cut short.");
        return false;
    }

    private void WarnOfCut(string sign) => _remarks.Warn(
        $"{Name}, line {_table.Text.Lines} {sign}, so it is left out as cut short. "
        + "Check that the sampler finished and that the whole file was copied.");

    // With save_warmup, CmdStan writes the warm-up draws above the comment that ends adaptation.
    private int WarmupEnd()
    {
        if (!_table.Layout.Comments.Any(SavedWarmup().IsMatch))
        {
            return 0;
        }

        using var record = new RecordReader(_table.Text, _table.Layout.Delimiter, _table.Layout.HeaderLastLine);
        while (record.MoveNext())
        {
            if (record.Text.StartsWith("# Adaptation terminated"))
            {
                return record.Line;
            }
        }

        _remarks.Warn(
            $"{Name} was saved with warm-up draws but does not mark their end, so they are included. Remove them.");
        return 0;
    }
}
