using Poise.Modeling.Distributions;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Definitions;

/// <summary>The likelihood of a definition, by name and row.</summary>
internal sealed class Observations(Definition definition)
{
    private readonly Dictionary<string, Series> _byName = [];

    public List<Series> All { get; } = [];

    public IEnumerable<Real> Terms => All.SelectMany(series => series.Terms).Select(term => term.Value);

    public Series? this[string name] => _byName.GetValueOrDefault(name);

    /// <summary>The data that are observed, which new data may therefore lack.</summary>
    public HashSet<string> Responses()
    {
        var copied = definition.Data.Vectors.Where(column => All.Exists(series => IsCopy(series, column.Value)));
        return new(
            [.. definition.Ledger.Outcomes, .. _byName.Keys, .. copied.Select(column => column.Key)],
            StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Finds the columns, the categories and the rows that plain C# took its observations from.</summary>
    public void FindSources()
    {
        foreach (var (series, read) in All.SelectMany(series => series.Echoes ?? [], (series, read) => (series, read)))
        {
            Ledger.MayLack(read.Origin);
            if (read.Groups is { Numbers: null } groups && series.FirstInLoop is { } first
                && Categories.CountOf(first) > 0)
            {
                series.Categories = groups;
                Categories.Tell(groups, first, definition.Remarks);
            }
        }

        foreach (var series in All.Where(series => series is { Width: 1, Rows: null }))
        {
            if (definition.Data.Vectors.FirstOrDefault(column => IsCopy(series, column.Value)).Value is { } column)
            {
                series.Sources.Clear();
                series.Sources.AddRange(column.Index().Where(row => !double.IsNaN(row.Item)).Select(row => row.Index));
            }
        }
    }

    public void Add(string name, Distribution distribution, Real value)
    {
        var statement = definition.Begin();
        var series = SeriesOf(name, width: 1);
        series.FirstInLoop ??= distribution;
        try
        {
            Add(series, distribution, FromLoop(series, value), weight: 1, statement);
        }
        catch (InputException error) when (!definition.Graph.IsFull)
        {
            throw Mistake.In(series.Place(series.Terms.Count), error);
        }
    }

    /// <param name="name">The series.</param>
    /// <param name="distribution">One for each value, or for all.</param>
    /// <param name="values">What was observed.</param>
    /// <param name="weights">One for each value, or for all.</param>
    /// <param name="categories">The groups whose levels the values number from 1, if they do.</param>
    public void Add(string name, VectorDistribution distribution, Vector values, Vector weights, Groups? categories)
    {
        var statement = definition.Begin();
        var series = SeriesOf(name, width: 1);
        if (!distribution.Shape.IsScalar && distribution.Length != values.Length)
        {
            throw Mistake.Of(
                $"\"{name}\" and its distribution have unequal lengths, {values.Length} and {distribution.Length}.");
        }

        Mistake.RequireSame(values.Length, weights.IsScalar ? values.Length : weights.Length, "values and the weights");
        Ledger.MayLack(values.All(value => value.IsConstant) ? values.Origin : null);
        Ledger.MayLack(weights);
        series.Categories = categories;
        try
        {
            for (var i = 0; i < values.Length; i++)
            {
                // A number with a weight comes from a loop.
                var value = values.IsScalar ? FromLoop(series, values[i]) : From(series, values, i);
                var weight = weights.At(i).IsMissing && definition.HasNewData ? 1 : weights.At(i);
                Add(series, distribution.At(i), value, weight, statement);
            }
        }
        catch (InputException error) when (!definition.Graph.IsFull)
        {
            throw Mistake.In(series.Place(series.Terms.Count), error);
        }
    }

    public void Add(string name, JointDistribution distribution, Vector value)
    {
        var statement = definition.Begin();
        var series = SeriesOf(name, distribution.Length);
        Ledger.MayLack(value.Origin);
        series.Sources.Add(Series.UnknownRow);
        try
        {
            Mistake.RequireSame(distribution.Length, value.Length, "distribution and its value");
            var isAbsent = value.Any(IsAbsent);
            if (!isAbsent && distribution.Contains(value).Indicator.Is(0))
            {
                throw Mistake.Of(
                    $"{distribution} cannot give these values. Its own are {distribution.SupportInWords}.");
            }

            AddTerm(series, isAbsent ? double.NaN : distribution.LogDensity(value), isAbsent, statement);
        }
        catch (InputException error) when (!definition.Graph.IsFull)
        {
            throw Mistake.In(series.Place(series.Terms.Count), error);
        }

        series.Values.AddRange(value.Select(NumberOf));
        if (definition.Fitted is not null)
        {
            series.Distributions.Add(distribution);
            series.Means.AddRange(Enumerable.Range(0, value.Length).Select(distribution.MeanOf));
            series.Kinds.Add(ObservationKind.Density);
            series.Weights.Add(1);
        }
    }

    private static double NumberOf(Real value) => value.IsConstant ? value.Number : double.NaN;

    private static bool IsCopy(Series series, DataVector column) =>
        series.Values.SequenceEqual(column.Where(value => !double.IsNaN(value)));

    private static Real MeanOf(Series series, Distribution distribution) => series.Categories?.Numbers is { } levels
        ? Sum(levels.Select((level, i) => level * Exp(distribution.LogDensity((Real)(i + 1)))))
        : distribution.Mean;

    // Whatever a definition makes of a gap in new data, such as the 0 of `y[i] > 0 ? 1 : 0`, is a gap too.
    private bool IsGap(Origin origin, int row) => definition.Data.Gaps is { Count: > 0 } gaps
        && origin.Columns.Any(column => gaps.GetValueOrDefault(column)?.Contains(row) == true);

    private Real From(Series series, Vector values, int index)
    {
        series.Sources.Add(values.Origin?.RowOf(index) ?? Series.UnknownRow);
        return values.Origin is { } origin && IsGap(origin, series.Sources[^1]) ? double.NaN : values[index];
    }

    // A value that no column gave follows from what was read for it, and belongs to the row that was read last.
    // A difference y[t] - y[t - 1] belongs to t.
    private Real FromLoop(Series series, Real value)
    {
        var (reads, number) = (definition.Ledger.Reads, NumberOf(value));
        reads.Observe();
        List<Read> equal = [.. reads.Last.Where(read => value.IsConstant && read.Value.Equals(number))];
        equal.RemoveAll(read => series.Echoes?.Exists(read.IsOfOneColumnWith) == false);
        series.Echoes = equal;

        var isEcho = equal.Count > 0 && definition.Fitted?.Observations[series.Name]?.Echoes is not [];
        List<Read> behind = isEcho ? [equal[0]] : [.. reads.Recent];
        series.Sources.Add(behind switch
        {
            [var last, var before, ..] when last.IsOfOneColumnWith(before) && before.Row == last.Row + 1 => before.Row,
            [var last, ..] => last.Row,
            _ => Series.UnknownRow,
        });
        return behind.Exists(read => IsGap(read.Origin, read.Row)) ? double.NaN : value;
    }

    private bool IsAbsent(Real value) => value.IsMissing && !definition.HasNewData
        ? throw Mistake.Of($"The value is not a number: it is missing, or a function left its domain.")
        : value.IsMissing;

    private void Add(Series series, Distribution distribution, Real value, Real weight, int statement)
    {
        Real term = double.NaN;
        var isAbsent = IsAbsent(value);
        if (!isAbsent)
        {
            var isInside = distribution.Support.Contains(value);
            if (isInside.Indicator.Is(0))
            {
                var words = distribution.Support.InWords();
                throw Mistake.Of($"{distribution.Name} cannot give {value}. Its values are {words}.");
            }

            isInside &= Domain.NonNegative.Check(weight, "An observation", "weight");
            var density = distribution.Density(value);

            // A time whose flag new data lack is no observation.
            isAbsent = density.IsMissing && definition.HasNewData;
            var weighted = weight.Is(1) ? density : Algebra.Times(weight, density);
            term = isAbsent ? term : distribution.Guarded(isInside, weighted);
        }

        AddTerm(series, term, isAbsent, statement);
        series.Values.Add(isAbsent ? double.NaN : NumberOf(value));
        series.IsDiscrete &= distribution.Support.IsDiscrete;
        if (definition.Fitted is not null)
        {
            series.Distributions.Add(distribution);
            series.Means.Add(MeanOf(series, distribution));
            series.Kinds.Add(distribution.KindOf(value));
            series.Weights.Add(weight.IsConstant ? weight.Number : 1);
        }
    }

    private void AddTerm(Series series, Real term, bool isAbsent, int statement)
    {
        definition.Graph.Spend(Graph.StatementCost);
        series.Terms.Add(!term.IsConstant || double.IsFinite(term.Number) || isAbsent
            ? new(definition.Own(term), statement)
            : throw Mistake.Of($"The log density of this value is {term} whatever the parameters are."));
    }

    private Series SeriesOf(string name, int width)
    {
        if (!_byName.TryGetValue(name, out var series))
        {
            All.Add(_byName[name] = series = new(Variables.Checked(name), width));
        }

        return series.Width == width
            ? series
            : throw Mistake.Of($"The observations of \"{name}\" have unequal lengths, {series.Width} and {width}.");
    }
}
