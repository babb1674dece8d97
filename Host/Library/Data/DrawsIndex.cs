using System.Globalization;
using System.Text.RegularExpressions;

namespace Poise.Hosting.Data;

/// <summary>The column of pairs such as <c>(0, 17)</c> in which pandas saves ArviZ's chains and draws.</summary>
internal static partial class DrawsIndex
{
    /// <summary>Its place in a table, judged by the first row, or -1.</summary>
    public static int Find(CsvTable table)
    {
        using var record = new RecordReader(table.Text, table.Layout.Delimiter, table.Layout.HeaderLastLine);
        while (record.MoveNext())
        {
            if (record.Extent() > 0 && record.Text is not ['#', ..])
            {
                return Enumerable.Range(0, Math.Min(record.Count, table.Layout.Names.Count))
                    .FirstOrDefault(column => Pair().IsMatch(record[column]), -1);
            }
        }

        return -1;
    }

    /// <summary>The chains and the draws, as columns of their own.</summary>
    /// <param name="table">The file.</param>
    /// <param name="column">The place of its pairs.</param>
    /// <param name="lines">Each row's line.</param>
    /// <param name="remarks">Receives how the pairs were read.</param>
    public static DataColumn[] Read(CsvTable table, int column, ReadOnlySpan<int> lines, Remarks remarks)
    {
        var (chains, draws) = (new double[lines.Length], new double[lines.Length]);
        using var record = new RecordReader(table.Text, table.Layout.Delimiter, table.Layout.HeaderLastLine);
        for (var row = 0; row < lines.Length && record.MoveNext();)
        {
            if (record.Line == lines[row])
            {
                var text = column < record.Count ? record[column].ToString() : "";
                var groups = Pair().Match(text) is { Success: true } pair
                    ? pair.Groups
                    : throw new InputException(
                        $"{table.Name}, line {record.Line}",
                        $"\"{text}\" is no pair of a chain and a draw, as the first row has. Give each draw its pair.");
                chains[row] = double.Parse(groups[1].ValueSpan, CultureInfo.InvariantCulture);
                draws[row++] = double.Parse(groups[2].ValueSpan, CultureInfo.InvariantCulture);
            }
        }

        var count = chains.Distinct().Count();
        Action<string> tell = count > draws.Distinct().Count() ? remarks.Warn : remarks.Note;
        tell(
            $"The pairs in {table.Name} are read as (chain, draw), which gives {Wording.Count(count, "chain")}. "
            + "If they are something else, save the chains in a column named .chain.");
        return [new(".chain", chains, null), new(".iteration", draws, null)];
    }

    // NumPy 2 writes a number in a pair as np.int64(17).
    [GeneratedRegex(@"^\((?:np\.\w+\()?([0-9]+)\)?, ?(?:np\.\w+\()?([0-9]+)\)?\)$")]
    private static partial Regex Pair();
}
