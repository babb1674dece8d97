using System.Runtime.InteropServices;

namespace Poise.Modeling.Graphs;

/// <summary>
/// The scalar operations of one run of a definition, in the order they were made, common ones shared. Vectors leave no
/// trace here, so a loop and its vector form give the same graph.
/// </summary>
internal sealed class Graph
{
    public const int MostNodes = 30_000_000;

    /// <summary>A statement, or a term that is kept, counts as this many operations.</summary>
    public const int StatementCost = 4;

    /// <summary>Counts repeated operations too, so that an endless loop ends even if it makes nothing new.</summary>
    private const int MostOperations = 100_000_000;
    private const int FirstCapacity = 1024;

    private readonly List<int[]> _lists = [];
    private readonly Dictionary<int[], int> _listNumbers = new(new SameElements());
    private readonly List<ConstantRows> _matrices = [];

    // Node 0 is a placeholder, so that 0 can mean "none".
    private Node[] _nodes = new Node[FirstCapacity];

    // Most nodes are the first to use their newest operand, and are found through it without a cache miss.
    private int[] _firstUsers = new int[FirstCapacity];
    private RecentNodes _recent = new();
    private int _operations;
    private bool _isClosed;

    public int Count { get; private set; } = 1;

    public int InputCount { get; private set; }

    /// <summary>The nodes that are the log density of an input, given a location and a scale.</summary>
    public Dictionary<int, (int Input, int Location, int Scale)> Densities { get; } = [];

    public bool IsFull => Count == MostNodes || _operations > MostOperations;

    public ref readonly Node this[int node] => ref _nodes[node];

    public static InputException TooLarge() => Mistake.Of(
        $"The model is too large: it may have {MostNodes:N0} operations. Look for a loop that does not end.");

    public ReadOnlySpan<int> Members(int bundle) => _lists[_nodes[bundle].A];

    public ConstantRows MatrixOf(int rowProduct) => _matrices[_nodes[rowProduct].B];

    /// <summary>The nodes that a node reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Operands(int node)
    {
        ref readonly var operation = ref _nodes[node];
        return operation.Op == Op.Bundle
            ? _lists[operation.A]
            : MemoryMarshal.CreateReadOnlySpan(in operation.A, operation.Arity);
    }

    /// <summary>For each node, the highest rank among the ranked nodes that it depends on; 0 for none.</summary>
    public int[] Latest(IEnumerable<(int Node, int Rank)> ranked)
    {
        var latest = new int[Count];
        foreach (var (node, rank) in ranked)
        {
            latest[node] = rank;
        }

        for (var node = 1; node < latest.Length; node++)
        {
            foreach (var operand in Operands(node))
            {
                latest[node] = Math.Max(latest[node], latest[operand]);
            }
        }

        return latest;
    }

    public int Input() => Append(new(Op.Input, InputCount++));

    public int Bundle(int[] members)
    {
        Spend(members.Length);
        if (_listNumbers.TryAdd(members, _lists.Count))
        {
            _lists.Add(members);
        }

        return Intern(new(Op.Bundle, _listNumbers[members]));
    }

    public int NumberOf(ConstantRows matrix)
    {
        if (_matrices.LastIndexOf(matrix) is >= 0 and var known)
        {
            return known;
        }

        _matrices.Add(matrix);
        return _matrices.Count - 1;
    }

    /// <summary>The number of the node, which is added unless the graph has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(Node node)
    {
        Spend(1);
        if (node.Arity == 0)
        {
            return FindOrAdd(node);
        }

        var newest = node.Arity == 1 ? node.A : Math.Max(node.A, Math.Max(node.B, node.C));
        var first = _firstUsers[newest];
        if (first != 0)
        {
            return _nodes[first].IsSame(node) ? first : FindOrAdd(node);
        }

        var added = Append(node);
        _firstUsers[newest] = added;
        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(int operations)
    {
        if (_isClosed || (_operations += operations) > MostOperations)
        {
            Refuse();
        }
    }

    /// <summary>Adds a node of the compiler's own to a closed graph. Those that are there stay as they are.</summary>
    public int Derive(Node node) => Append(node);

    /// <summary>Ends the building. From here on many threads may read the graph.</summary>
    public void Close()
    {
        _isClosed = true;
        (_firstUsers, _recent) = ([], new());
        _listNumbers.Clear();
    }

    private void Refuse() => throw (_isClosed
        ? Mistake.Of($"Arithmetic on parameters is possible only while the model's definition runs.")
        : TooLarge());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindOrAdd(Node node)
    {
        var found = _recent.Find(node, _nodes, Count);
        return found == Count ? Append(node) : found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(Node node)
    {
        if (Count == _nodes.Length)
        {
            Grow();
        }

        _nodes[Count] = node;
        return Count++;
    }

    private void Grow()
    {
        var capacity = Count < MostNodes ? Math.Min(4 * Count, MostNodes) : throw TooLarge();

        // Pages that are never written cost nothing.
        var nodes = GC.AllocateUninitializedArray<Node>(capacity);
        _nodes.CopyTo(nodes, 0);
        _nodes = nodes;
        Array.Resize(ref _firstUsers, capacity);
    }

    private sealed class SameElements : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] obj)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
