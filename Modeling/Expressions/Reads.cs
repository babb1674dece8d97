namespace Poise.Modeling;

/// <summary>An element of the data that a definition took as a plain number.</summary>
internal readonly record struct Read(Origin Origin, int Row, double Value);

/// <summary>The last few elements that a definition read. They tell which row a loop is observing.</summary>
internal sealed class Reads
{
    private const int Remembered = 8;

    private readonly Read[] _last = new Read[Remembered];
    private long _count;

    public static double Note(Origin? origin, int index, double value)
    {
        if (origin is not null && Ledger.Current?.Reads is { } reads)
        {
            reads._last[reads._count++ % Remembered] = new(origin, origin.RowOf(index), value);
        }

        return value;
    }

    /// <summary>The latest read that gave this value, or else the latest of all, from which it will follow.</summary>
    public Read? Behind(double value)
    {
        for (var i = _count - 1; i >= Math.Max(0, _count - Remembered); i--)
        {
            if (_last[i % Remembered].Value.Equals(value))
            {
                return _last[i % Remembered];
            }
        }

        return _count == 0 ? null : _last[(_count - 1) % Remembered];
    }
}
