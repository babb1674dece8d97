namespace Poise.Modeling;

/// <summary>An element of the data that a definition took as a plain number.</summary>
/// <param name="Origin">Its column's.</param>
/// <param name="Row">Its row in the data.</param>
/// <param name="Value">The number; for a level, its number from 1.</param>
/// <param name="Groups">The groups, if it is a level.</param>
internal readonly record struct Read(Origin Origin, int Row, double Value, Groups? Groups)
{
    public bool IsOfOneColumnWith(Read other) => ReferenceEquals(Origin.Columns, other.Origin.Columns);
}

/// <summary>The last few elements that a definition read. They tell which row a loop is observing.</summary>
internal sealed class Reads
{
    private const int Remembered = 8;

    private readonly Read[] _last = new Read[Remembered];
    private long _count, _observed, _recentFrom;

    /// <summary>The latest first.</summary>
    public IEnumerable<Read> Last => Since(0);

    /// <summary>Those made for the latest observation: since the one before it, or else with that one.</summary>
    public IEnumerable<Read> Recent => Since(_recentFrom);

    public static void Note(Origin? origin, int index, double value, Groups? groups = null)
    {
        if (origin is not null && Ledger.Current?.Reads is { } reads)
        {
            reads._last[reads._count++ % Remembered] = new(origin, origin.RowOf(index), value, groups);
        }
    }

    /// <summary>Marks that an observation is being made.</summary>
    public void Observe() => (_recentFrom, _observed) = (_count > _observed ? _observed : _recentFrom, _count);

    private IEnumerable<Read> Since(long first)
    {
        for (var i = _count - 1; i >= Math.Max(first, _count - Remembered); i--)
        {
            yield return _last[i % Remembered];
        }
    }
}
