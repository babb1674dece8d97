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
/// Finds out what plain C# does across rows. It predicts some of the fitted rows without the others, and holds each
/// mean and log likelihood against that row's in the whole data.
/// </summary>
/// <param name="whole">Predicts the fitted data.</param>
/// <param name="run">Runs the definition on other data.</param>
/// <param name="draw">The parameters to predict with.</param>
internal sealed class RowProbe(Predictor whole, Func<IDataSource, Precedent, Predictor> run, double[] draw)
{
    private const int MostRows = 500, MostColumns = 8, LongLag = 8, Followers = 50;

    private readonly Dictionary<string, Figures> _known = whole.FiguresAt(draw).ToDictionary(each => each.Name);

    /// <summary>How to go on from the fit so that rows are independent, or as nearly so as they can be.</summary>
    /// <param name="plain">The fit.</param>
    /// <param name="widened">The groupings to which the new data add levels.</param>
    public Findings Examine(Precedent plain, IReadOnlyList<string> widened)
    {
        var choices = Choices(plain);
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
            !Holds(basis) ? IsSeries(basis, choices) ? Dependence.EarlierRows : Dependence.OtherRows
            : widened.Count > 0 && !Holds(basis with { Widened = widened }) ? Dependence.NewLevels
            : Dependence.None;
        var (best, dependence) = (start, Of(start));
        foreach (var other in candidates.TakeWhile(_ => dependence != Dependence.None))
        {
            (best, dependence) = Of(other) is var own && own < dependence ? (other, own) : (best, dependence);
        }

        return new(best, dependence, [.. parts.SelectMany(part => part.Definition.Unknowns.Resized).Distinct()]);
    }

    // Many rows in reverse, and single ones: two ordinary, and those with a column's least, middle and greatest value.
    private static List<int[]> Choices(Precedent fit)
    {
        var (rows, count) = (fit.Rows, Math.Min(MostRows, fit.Rows - 1));
        int[] spaced = [.. Enumerable.Range(0, count).Select(i => (int)((long)i * rows / count))];
        IEnumerable<int> Extremes(DataVector column)
        {
            int[] sorted = [.. spaced.Where(row => !double.IsNaN(column[row])).OrderBy(row => column[row])];
            return sorted.Length == 0 ? [] : [sorted[0], sorted[sorted.Length / 2], sorted[^1]];
        }

        var columns = fit.Data.Vectors.Select(each => each.Value).Where(column => column.Length == rows);
        var singles = columns.Take(MostColumns).SelectMany(Extremes).Concat([rows / 3, 2 * rows / 3]).Distinct();
        return [[.. spaced.Reverse()], .. singles.Select(row => new[] { row })];
    }

    private static IEnumerable<string> Declared(Predictor predictor) =>
        predictor.Definition.Unknowns.Declarations.Select(declaration => declaration.Name);

    // Rows in another order declare other names, such as $"x[{i}]" for each missing x.
    private HashSet<string> NamedByPosition(List<Predictor> parts) =>
        parts.Exists(part => Declared(part).Except(Declared(whole)).Any())
            ? [.. parts.SelectMany(part => Declared(whole).Except(Declared(part)))]
            : [];

    // A series is the same whatever rows follow it, and its end is the same without its beginning.
    private bool IsSeries(Precedent basis, List<int[]> choices)
    {
        var count = Math.Min(MostRows, 3 * basis.Rows / 4);
        Predictor? Stretch(int first) => On([.. Enumerable.Range(first, count)], basis);
        int[] others = [.. choices.SelectMany(rows => rows.Take(Followers))];
        bool IgnoresFollowers(int[] rows) =>
            On(rows, basis) is not { } alone || On([.. rows, .. others], basis) is not { } followed
            || alone.FiguresAt(draw).Zip(followed.FiguresAt(draw)).All(pair => pair.Second.BeginsAs(pair.First));
        return Stretch(0) is { } head && IsKnown(head)
            && Stretch(basis.Rows - count) is { } tail && ByRow(tail).All(own => _known[own.Name].EndsAs(own))
            && choices.Skip(1).All(single => IgnoresFollowers([.. Enumerable.Repeat(single[0], LongLag)]));
    }

    private bool IsKnown(Predictor part) =>
        ByRow(part).All(own => _known[own.Name].Has(own, ((Excerpt)part.Definition.Data.Source!).Rows));

    // What is observed as often in fewer rows is an observation of them all.
    private IEnumerable<Figures> ByRow(Predictor part) =>
        part.FiguresAt(draw).Where(own => own.Count > 0 && _known.GetValueOrDefault(own.Name)?.Count > own.Count);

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
