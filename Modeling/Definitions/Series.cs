namespace Poise.Modeling.Definitions;

/// <summary>The observations under one name.</summary>
internal sealed class Series(string name, int width)
{
    public const int UnknownRow = -1;

    public string Name => name;

    public int Width => width;

    public bool IsDiscrete { get; set; } = width == 1;

    public List<Definition.Term> Terms { get; } = [];

    public List<double> Values { get; } = [];

    /// <summary>The row of the data that each observation seems to come from.</summary>
    public List<int> Sources { get; } = [];

    /// <summary>The distribution of the first observation that was made on its own.</summary>
    public Distribution? FirstInLoop { get; set; }

    /// <summary>For a loop: a read of each column whose numbers all its observations so far have been.</summary>
    public List<Read>? Echoes { get; set; }

    /// <summary>Each observation's scalar or joint distribution. This and the next three are for predictions.</summary>
    public List<object> Distributions { get; } = [];

    public List<Real> Means { get; } = [];

    public List<ObservationKind> Kinds { get; } = [];

    public List<double> Weights { get; } = [];

    /// <summary>The groups whose levels its distributions number from 1, if they do.</summary>
    public Groups? Categories { get; set; }

    /// <summary>Each observation's row in the data, or null where that is not known.</summary>
    public IReadOnlyList<int>? Rows =>
        Sources.Contains(UnknownRow) || Sources.Distinct().Count() < Sources.Count ? null : Sources;

    /// <summary>What a value of its distributions stands for: the level, where the levels are numbers.</summary>
    public double Reported(double value) => Categories?.Numbers is not { } numbers ? value
        : value >= 1 && value <= numbers.Count ? numbers[(int)value - 1]
        : double.NaN;

    public string Place(int index) =>
        FormattableString.Invariant($"\"{name}\", row {1 + (index < Rows?.Count ? Rows[index] : index)}");

    public Response ToResponse() => new(name, Values.Select(Reported).ToArray())
    {
        Width = width,
        IsDiscrete = IsDiscrete,
        Rows = Rows is { } rows && !rows.SequenceEqual(Enumerable.Range(0, rows.Count)) ? [.. rows] : null,
        Kinds = [.. Kinds],
        Weights = Weights.TrueForAll(weight => weight == 1) ? null : [.. Weights],
        Labels = Labels(),
    };

    private Dictionary<double, string>? Labels()
    {
        var count = Definitions.Categories.CountOf(Distributions.FirstOrDefault());
        var names = Categories?.Names ?? [.. Enumerable.Range(1, count).Select(number => Mistake.Number(number))];
        return names.Count == 0
            ? null
            : names.Index().DistinctBy(each => Reported(each.Index + 1))
                .ToDictionary(each => Reported(each.Index + 1), each => each.Item);
    }
}
