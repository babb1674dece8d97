using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Poise.Hosting.Checkpoints;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>
/// Writes <c>draws.csv</c>. Formatting is most of the cost, so a rejection reuses the text of the row before it.
/// </summary>
internal sealed class DrawsCsv
{
    private readonly Stream _stream;
    private readonly int _firstColumn;
    private readonly double[] _previous;
    private readonly byte[] _values, _counters = new byte[3 * ShortestDecimal.Room];
    private int _valuesLength;
    private long _draw;

    private DrawsCsv(Stream stream, int columns, bool hasLogDensity)
    {
        _stream = stream;
        _firstColumn = hasLogDensity ? 0 : 1;
        _previous = new double[1 + columns];
        _values = new byte[(_previous.Length + 1) * ShortestDecimal.Room];
    }

    public static void Write(
        Stream stream,
        SampleOutline outline,
        IReadOnlyList<(int Chain, DrawSpool Spool)> chains,
        CancellationToken cancellation)
    {
        // Blocks that Poise 1.1 began have no statistics, so a run with any such chain is written without them.
        var areAlike = chains.All(chain => chain.Spool.Width == outline.LeadingValues + outline.Variables.Count);
        string[] columns = [.. areAlike ? outline.Statistics : [], .. outline.Variables.Select(Table.CsvCell)];
        var hasLogDensity = outline.Costs != Costs.Coins;
        string[] header = [".chain", ".iteration", ".draw", .. hasLogDensity ? ["lp__"] : (string[])[], .. columns];
        stream.Write(AtomicFile.Utf8.GetBytes(string.Join(',', header) + "\n"));
        var csv = new DrawsCsv(stream, columns.Length, hasLogDensity);
        foreach (var (chain, spool) in chains)
        {
            long iteration = 0;
            spool.Read(row =>
            {
                cancellation.ThrowIfCancellationRequested();
                csv.WriteRow(chain + 1, ++iteration, areAlike ? row : [row[0], .. row[^outline.Variables.Count..]]);
            });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRow(int chain, long iteration, ReadOnlySpan<double> row)
    {
        if (_valuesLength == 0 || !MemoryMarshal.AsBytes(row).SequenceEqual(MemoryMarshal.AsBytes(_previous.AsSpan())))
        {
            row.CopyTo(_previous);
            _valuesLength = 0;
            foreach (var value in row[_firstColumn..])
            {
                _values[_valuesLength++] = (byte)',';
                _valuesLength += ShortestDecimal.Write(value, _values.AsSpan(_valuesLength));
            }

            _values[_valuesLength++] = (byte)'\n';
        }

        var length = 0;
        foreach (var counter in (ReadOnlySpan<long>)[chain, iteration, ++_draw])
        {
            length += ShortestDecimal.Write(counter, _counters.AsSpan(length));
            _counters[length++] = (byte)',';
        }

        _stream.Write(_counters, 0, length - 1);
        _stream.Write(_values, 0, _valuesLength);
    }
}
