using Poise.Modeling.Data;

namespace Poise.Modeling.Definitions;

/// <summary>What a row's prediction depends on, besides that row and the fit.</summary>
internal enum Dependence
{
    None,

    /// <summary>The rows just before it, as in a series.</summary>
    EarlierRows,

    /// <summary>Which new levels the other rows have.</summary>
    NewLevels,

    OtherRows,

    /// <summary>The definition does not run on some of the rows alone.</summary>
    Unknown,
}

/// <summary>
/// Finds out what plain C# does across rows. It predicts some of the fitted rows without the others, and looks for each
/// mean and log likelihood among those of the whole data.
/// </summary>
/// <param name="whole">Predicts the fitted data.</param>
/// <param name="run">Runs the definition on other data.</param>
/// <param name="draw">The parameters to predict with.</param>
internal sealed class RowProbe(Predictor whole, Func<IDataSource, Precedent, Predictor> run, double[] draw)
{
    private const int MostRows = 500;
    private const double Tolerance = 1e-8;

    private readonly Dictionary<string, (double[] Sorted, double[] Last)> _known = whole.Figures(draw)
        .ToDictionary(each => each.Name, each => (each.Figures.Order().ToArray(), each.Figures.TakeLast(2).ToArray()));

    /// <summary>How to go on from the fit so that rows are independent, or as nearly so as they can be.</summary>
    /// <param name="plain">The fit.</param>
    /// <param name="widened">The groupings to which the new data add levels.</param>
    public Findings Examine(Precedent plain, IReadOnlyList<string> widened)
    {
        var (rows, count) = (plain.Rows, Math.Min(MostRows, plain.Rows - 1));
        int[] reversed = [.. Enumerable.Range(0, count).Select(i => (int)((long)i * rows / count)).Reverse()];
        int[][] choices = [[rows / 3], [2 * rows / 3], reversed];
        List<Predictor> Parts(Precedent basis) => [.. choices.Select(own => On(own, basis)).OfType<Predictor>()];
        if (Parts(plain) is not [_, ..] parts)
        {
            return new(plain, Dependence.Unknown, []);
        }

        var start = NamedByPosition(parts) is { Count: > 0 } anew ? plain with { Anew = anew } : plain;
        Precedent[] candidates = whole.Definition.Ledger.HasTotals
            ? [start with { Totals = Totals.Kept }, start with { Totals = Totals.Scaled }]
            : [];
        bool Holds(Precedent basis) => (basis == plain ? parts : Parts(basis)).TrueForAll(IsKnown);
        Dependence Of(Precedent basis) =>
            !Holds(basis) ? IsSeries(basis) ? Dependence.EarlierRows : Dependence.OtherRows
            : widened.Count > 0 && !Holds(basis with { Widened = widened }) ? Dependence.NewLevels
            : Dependence.None;
        var (best, dependence) = (start, Of(start));
        foreach (var other in candidates.TakeWhile(_ => dependence != Dependence.None))
        {
            (best, dependence) = Of(other) is var own && own < dependence ? (other, own) : (best, dependence);
        }

        return new(best, dependence, [.. parts.SelectMany(part => part.Definition.Unknowns.Resized).Distinct()]);
    }

    private static bool IsNear(double known, double value) =>
        !double.IsFinite(value) || Math.Abs(known - value) <= Tolerance * Math.Abs(value);

    private static bool Has(double[] sorted, double value)
    {
        var above = Array.BinarySearch(sorted, value) is var index && index < 0 ? ~index : index;
        return sorted[Math.Max(above - 1, 0)..Math.Min(above + 1, sorted.Length)].Any(known => IsNear(known, value));
    }

    private static IEnumerable<string> Declared(Predictor predictor) =>
        predictor.Definition.Unknowns.Declarations.Select(declaration => declaration.Name);

    // Rows in another order declare other names, such as $"x[{i}]" for each missing x.
    private HashSet<string> NamedByPosition(List<Predictor> parts) =>
        parts.Exists(part => Declared(part).Except(Declared(whole)).Any())
            ? [.. parts.SelectMany(part => Declared(whole).Except(Declared(part)))]
            : [];

    // A series is the same without its later rows, and its end is the same without its beginning.
    private bool IsSeries(Precedent precedent)
    {
        var count = Math.Min(MostRows, 3 * precedent.Rows / 4);
        return On([.. Enumerable.Range(0, count)], precedent) is { } head && IsKnown(head)
            && On([.. Enumerable.Range(precedent.Rows - count, count)], precedent) is { } tail
            && ByRow(tail).All(each => _known[each.Name].Last.Zip(each.Figures[^2..], IsNear).All(isNear => isNear));
    }

    private bool IsKnown(Predictor part) =>
        ByRow(part).All(each => each.Figures.All(figure => Has(_known[each.Name].Sorted, figure)));

    // What is observed as often in fewer rows is an observation of them all.
    private IEnumerable<(string Name, double[] Figures)> ByRow(Predictor part) => part.Figures(draw)
        .Where(each => each.Figures.Length > 0)
        .Where(each => _known.GetValueOrDefault(each.Name).Sorted?.Length > each.Figures.Length);

    private Predictor? On(int[] rows, Precedent precedent)
    {
        try
        {
            return rows.Length == 0 ? null : run(new Excerpt(precedent.Data.Table, precedent.Rows, rows), precedent);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <param name="Precedent">How to go on from the fit.</param>
    /// <param name="Dependence">What a row's prediction then depends on.</param>
    /// <param name="ForEachRow">The parameters that have an element for each row.</param>
    internal sealed record Findings(Precedent Precedent, Dependence Dependence, IReadOnlyList<string> ForEachRow);
}
