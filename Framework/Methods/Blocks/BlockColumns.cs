namespace Poise.Methods.Blocks;

/// <summary>
/// Lays the statistics of all blocks side by side. A name that several have gains the block's number, but for the flag
/// of a divergence: that is one column, raised by any of them.
/// </summary>
internal sealed class BlockColumns
{
    private const string Divergent = "divergent__";

    private readonly int[][] _places;

    public BlockColumns(IReadOnlyList<BlockPlan> blocks)
    {
        IReadOnlyList<string>[] own = [.. blocks.Select(block => (block as TunedBlockPlan)?.Plan.StatisticNames ?? [])];
        var users = own.SelectMany(names => names).ToLookup(name => name);
        string Column(string name, int block) =>
            name == Divergent || users[name].Count() == 1 ? name : $"{name[..^2]}.{block + 1}__";
        string[][] columns = [.. own.Select((names, block) => names.Select(name => Column(name, block)).ToArray())];
        Names = [.. columns.SelectMany(names => names).Distinct()];
        _places = Array.ConvertAll(columns, names => Array.ConvertAll(names, name => Array.IndexOf(Names, name)));
    }

    public string[] Names { get; }

    /// <summary>Adds a block's statistics to a row that began its step as zeros.</summary>
    public void Write(int block, ReadOnlySpan<double> statistics, double[] row)
    {
        for (var i = 0; i < statistics.Length; i++)
        {
            ref var cell = ref row[_places[block][i]];
            cell = cell == 0 ? statistics[i] : cell;
        }
    }
}
