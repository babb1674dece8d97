namespace Poise.Modeling.Definitions;

/// <summary>A series' means and log likelihoods at one draw. One that is not finite is taken to match any.</summary>
internal sealed class Figures(Series series, double[] means, double[] logLikelihoods)
{
    private const double Tolerance = 1e-8;

    private readonly double[][] _both = [means, logLikelihoods];
    private readonly IReadOnlyList<int>? _rows = series.Rows;

    public string Name => series.Name;

    public int Count => _both[0].Length;

    private Dictionary<int, int> Places => field ??= _rows!.Index().ToDictionary(row => row.Item, row => row.Index);

    private double[][] Sorted => field ??= Array.ConvertAll(_both, own => own.Order().ToArray());

    /// <summary>Whether a part has its rows' figures, or where the rows are not known, those of any row.</summary>
    /// <param name="part">Its figures.</param>
    /// <param name="sources">The row here of each row there.</param>
    public bool Has(Figures part, IReadOnlyList<int> sources) => Enumerable.Range(0, part.Count).All(i =>
        _rows is not null && part._rows?[i] is { } row && row < sources.Count
            && Places.TryGetValue(sources[row], out var place)
                ? IsAlike(place, part, i)
                : Sorted.Zip(part._both, (sorted, theirs) => IsAmong(sorted, theirs[i])).All(isAmong => isAmong));

    /// <summary>Also true if it has no more observations than the part, and so is not by row.</summary>
    public bool BeginsAs(Figures part) => Name != part.Name || Count <= part.Count
        || Enumerable.Range(0, part.Count).All(i => IsAlike(i, part, i));

    public bool EndsAs(Figures part) => IsAlike(Count - 1, part, part.Count - 1);

    private static bool IsNear(double known, double value) =>
        !double.IsFinite(value) || Math.Abs(known - value) <= Tolerance * Math.Abs(value);

    private static bool IsAmong(double[] sorted, double value)
    {
        var above = Array.BinarySearch(sorted, value) is var index && index < 0 ? ~index : index;
        return sorted[Math.Max(above - 1, 0)..Math.Min(above + 1, sorted.Length)].Any(known => IsNear(known, value));
    }

    private bool IsAlike(int place, Figures part, int index) =>
        _both.Zip(part._both).All(pair => IsNear(pair.First[place], pair.Second[index]));
}
