using System.Runtime.InteropServices;

namespace Poise.Plugins.Regression.FastDensities;

/// <summary>
/// A design in the order that a fast density reads it: tile after tile of sixteen rows, and in each tile
/// the dense columns, the offset if there is one, and the response. Rows that occur once come first. The remaining
/// tiles have weights, and the last is filled up with rows of weight 0. Where few rows repeat, none has a weight.
/// </summary>
internal sealed class TiledDesign
{
    public const int TileRows = 16;

    private const int Alignment = 64;

    // 64 MB, which takes far longer to fill than a collection does.
    private const int LargeBuffer = 1 << 23;

    // A weighted row needs a logarithm of its own, and so costs about this many plain ones.
    private const int WeightedCost = 3;

    private readonly double[] _buffer;
    private readonly int _start;

    /// <param name="design">The distinct rows.</param>
    /// <param name="code">Gives a response as the family takes it.</param>
    public TiledDesign(Design design, Func<double, double> code)
    {
        var all = Enumerable.Range(0, design.Count);
        int[] repeated = [.. all.Where(i => design.Copies[i] != 1)];
        var repeatedRows = repeated.Sum(i => (long)design.Copies[i]);
        var usesWeights = repeatedRows > WeightedCost * ((long)repeated.Length + TileRows);
        int[] order = usesWeights
            ? [.. all.Where(i => design.Copies[i] == 1), .. repeated]
            : [.. all.SelectMany(i => Enumerable.Repeat(i, design.Copies[i]))];
        var narrow = design.Matrix.Strips.Where(strip => !strip.IsWide).ToArray();
        DenseColumns = [.. narrow.SelectMany(strip => strip.Columns).Order()];
        HasOffset = design.Frame.Formula.Offsets.Count > 0;
        Tiles = (order.Length + TileRows - 1) / TileRows;
        PlainTiles = usesWeights ? (design.Count - repeated.Length) / TileRows : Tiles;
        FillerRows = usesWeights ? 0 : (Tiles * TileRows) - order.Length;
        Columns = DenseColumns.Length + (HasOffset ? 2 : 1);
        _buffer = Allocate((Tiles * Columns * TileRows) + (Alignment / sizeof(double)));
        _start = (int)(Alignment - (Marshal.UnsafeAddrOfPinnedArrayElement(_buffer, 0) % Alignment)) / sizeof(double);

        var places = new int[design.Coefficients];
        DenseColumns.Index().ToList().ForEach(entry => places[entry.Item] = entry.Index);
        for (var place = 0; place < order.Length; place++)
        {
            var row = design.Rows[order[place]];
            foreach (var strip in narrow)
            {
                if (strip.ColumnAt(row) is >= 0 and var column)
                {
                    Cell(place, places[column]) = strip.ValueAt(row);
                }
            }

            Cell(place, DenseColumns.Length) = design.Offsets[order[place]];
            Cell(place, Columns - 1) = code(design.Response[order[place]]);
        }

        Weights =
            [.. order.Skip(PlainTiles * TileRows).Select(i => (double)design.Copies[i]), .. new double[TileRows]];
        var rows = Array.ConvertAll(order, i => design.Rows[i]);
        WideStrips = [.. design.Matrix.Strips.Where(strip => strip.IsWide).Select(strip => new WideStrip(strip, rows))];
    }

    public int Tiles { get; }

    /// <summary>The number of tiles whose rows all count once.</summary>
    public int PlainTiles { get; }

    /// <summary>The rows of zeros that fill up the last tile and have no weight to silence them.</summary>
    public int FillerRows { get; }

    /// <summary>For the rows of the other tiles.</summary>
    public double[] Weights { get; }

    /// <summary>The coefficients whose columns are in the tiles.</summary>
    public int[] DenseColumns { get; }

    public WideStrip[] WideStrips { get; }

    public bool HasOffset { get; }

    /// <summary>The number of columns in a tile.</summary>
    public int Columns { get; }

    public ReadOnlySpan<double> Values => _buffer.AsSpan(_start, Tiles * Columns * TileRows);

    // Pinned arrays have a heap of their own, which cannot reuse what the checks of the data have left behind.
    private static double[] Allocate(int length)
    {
        if (length > LargeBuffer)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return GC.AllocateArray<double>(length, pinned: true);
    }

    private ref double Cell(int row, int column) =>
        ref _buffer[_start + (((row / TileRows * Columns) + column) * TileRows) + (row % TileRows)];
}
