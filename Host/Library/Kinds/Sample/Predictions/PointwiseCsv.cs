namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Writes values that are computed draw by draw, in the layout of <c>draws.csv</c>.</summary>
internal static class PointwiseCsv
{
    public static Action<Stream> Writer(IReadOnlyList<string> names, int draws, int inEachChain, ValuesAt evaluate) =>
        stream =>
    {
        string[] header = [".chain", ".iteration", ".draw", .. names.Select(Table.CsvCell)];
        stream.Write(AtomicFile.Utf8.GetBytes(string.Join(',', header) + "\n"));
        var values = new double[names.Count];
        Span<byte> cell = stackalloc byte[1 + ShortestDecimal.Room];
        cell[0] = (byte)',';
        for (var draw = 0; draw < draws; draw++)
        {
            evaluate(draw, values);
            stream.Write(AtomicFile.Utf8.GetBytes($"{1 + (draw / inEachChain)},{1 + (draw % inEachChain)},{1 + draw}"));
            foreach (var value in values)
            {
                stream.Write(cell[..(1 + ShortestDecimal.Write(value, cell[1..]))]);
            }

            stream.WriteByte((byte)'\n');
        }
    };
}
