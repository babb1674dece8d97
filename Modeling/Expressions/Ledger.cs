namespace Poise.Modeling;

/// <summary>What becomes of a sum, a product or a log-sum-exp across the rows or the levels of new data.</summary>
internal enum Totals
{
    /// <summary>It is taken anew, as befits a total that is itself observed.</summary>
    Fresh,

    /// <summary>It keeps its fitted value, as in <c>x / Sum(x)</c>.</summary>
    Kept,

    /// <summary>A sum keeps its fitted mean, as in <c>Sum(x) / x.Length</c>.</summary>
    Scaled,
}

/// <summary>
/// What one run of a definition computes across rows or levels. A run on new data is given the fitted run's values.
/// </summary>
/// <param name="fitted">For new data, the fitted run's.</param>
/// <param name="rows">The number of fitted rows.</param>
/// <param name="totals">What becomes of totals.</param>
/// <param name="carry">Writes an expression of the fitted run in this one.</param>
internal sealed class Ledger(Ledger? fitted, int rows, Totals totals, Func<Real, Real> carry)
{
    private const int ManyCalls = 16;

    private readonly Dictionary<int, bool> _areOfOneRow = [];

    // In the order of the calls.
    private readonly Dictionary<int, List<(Real Value, int Length)>> _entries = [];

    /// <summary>That of the definition which is running on this thread.</summary>
    [field: ThreadStatic]
    public static Ledger? Current { get; set; }

    public Reads Reads { get; } = new();

    /// <summary>The columns that say how a response was observed, such as its flags. New data may lack them.</summary>
    public HashSet<string> Outcomes { get; } = [];

    public bool HasTotals { get; private set; }

    public static void MayLack(Origin? origin) => Current?.Outcomes.UnionWith(origin?.Columns ?? []);

    public static Vector MayLack(Vector outcomes)
    {
        MayLack(outcomes.Origin);
        return outcomes;
    }

    /// <summary>A mean, a variance or an extreme. That of all rows or levels always keeps its fitted value.</summary>
    public static Real Statistic(Vector x, Real value, [CallerMemberName] string name = "") =>
        KeyOf(x, name) is { } key ? Current!.Enter(key, x, value)?.Value ?? value : value;

    public static Real Total(Vector x, Real value, bool isSum, [CallerMemberName] string name = "") =>
        KeyOf(x, name) is { } key ? Current!.Total(key, x, value, isSum) : value;

    private static int? KeyOf(Vector x, string name) => (x.Origin, x.Extent?.Groups) switch
    {
        (null, null) or ({ IsWhole: false }, _) => null,
        var (origin, groups) => Current is null ? null : HashCode.Combine(name, origin?.Key, groups?.Name),
    };

    private Real Total(int key, Vector x, Real value, bool isSum)
    {
        HasTotals = true;
        var isKept = totals == Totals.Kept || (totals == Totals.Scaled && isSum);
        return (fitted is null || isKept ? Enter(key, x, value) : null) is var (kept, before)
            ? totals == Totals.Kept ? kept : kept * x.Length / before
            : value;
    }

    private (Real Value, int Length)? Enter(int key, Vector x, Real value)
    {
        var calls = _entries.TryGetValue(key, out var known) ? known : _entries[key] = [];
        calls.Add((value, x.Length));
        if (fitted?._entries.GetValueOrDefault(key) is not { } before || AreOfOneRow(key, before)
            || (x.Origin?.IsOfMatrix == true && before[0].Length != rows))
        {
            return null;
        }

        // A loop over more rows makes the same calls more often.
        var entry = before[(calls.Count - 1) % before.Count];
        return (carry(entry.Value), entry.Length);
    }

    // Many calls come from a loop. Unless every row repeats the same ones, each is its own row's.
    private bool AreOfOneRow(int key, List<(Real Value, int Length)> calls)
    {
        bool IsPeriod(int period) => calls.Skip(period).SequenceEqual(calls.SkipLast(period));
        return _areOfOneRow.TryGetValue(key, out var known) ? known : _areOfOneRow[key] =
            calls.Count >= Math.Clamp(rows, 3, ManyCalls)
            && !Enumerable.Range(1, Math.Max(1, calls.Count / Math.Max(1, rows))).Any(IsPeriod);
    }
}
