using Poise.Modeling.Distributions;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Definitions;

/// <summary>The likelihood of a definition, by name and row.</summary>
internal sealed class Observations(Definition definition)
{
    private readonly Dictionary<string, Series> _byName = [];
    private readonly HashSet<string> _columns = [];

    public List<Series> All { get; } = [];

    public IEnumerable<Real> Terms => All.SelectMany(series => series.Terms).Select(term => term.Value);

    /// <summary>The data that are observed, which new data may therefore lack.</summary>
    public HashSet<string> Responses()
    {
        var copied =
            definition.Data.Vectors.Where(column => All.Exists(series => series.Values.SequenceEqual(column.Value)));
        return new(
            [.. _columns, .. _byName.Keys, .. copied.Select(column => column.Key)], StringComparer.OrdinalIgnoreCase);
    }

    public void Add(string name, Distribution distribution, Real value, Real weight)
    {
        var statement = definition.Begin();
        var series = SeriesOf(name, width: 1);
        try
        {
            Add(series, distribution, value, weight, statement);
        }
        catch (InputException error) when (!definition.Graph.IsFull)
        {
            throw Mistake.In(series.Place(series.Terms.Count), error);
        }
    }

    public void Add(string name, VectorDistribution distribution, Vector values, Vector weights)
    {
        var statement = definition.Begin();
        var series = SeriesOf(name, width: 1);
        if (!distribution.Shape.IsScalar && distribution.Length != values.Length)
        {
            throw Mistake.Of(
                $"\"{name}\" and its distribution have unequal lengths, {values.Length} and {distribution.Length}.");
        }

        Mistake.RequireSame(values.Length, weights.IsScalar ? values.Length : weights.Length, "values and the weights");
        _columns.UnionWith(values.Origin?.Columns ?? []);
        try
        {
            for (var i = 0; i < values.Length; i++)
            {
                Add(series, distribution.At(i), values[i], weights.At(i), statement);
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
        _columns.UnionWith(value.Origin?.Columns ?? []);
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
        }
    }

    private static double NumberOf(Real value) => value.IsConstant ? value.Number : double.NaN;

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
            term = distribution.Guarded(isInside, weight.Is(1) ? density : Algebra.Times(weight, density));
        }

        AddTerm(series, term, isAbsent, statement);
        series.Values.Add(NumberOf(value));
        series.IsDiscrete &= distribution.Support.IsDiscrete;
        if (definition.Fitted is not null)
        {
            series.Distributions.Add(distribution);
            series.Means.Add(distribution.Mean);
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

    /// <summary>The observations under one name.</summary>
    internal sealed class Series(string name, int width)
    {
        public string Name => name;

        public int Width => width;

        public bool IsDiscrete { get; set; } = width == 1;

        public List<Definition.Term> Terms { get; } = [];

        public List<double> Values { get; } = [];

        /// <summary>Each observation's scalar or joint distribution. They are kept for predictions only.</summary>
        public List<object> Distributions { get; } = [];

        public List<Real> Means { get; } = [];

        public string Place(int row) => FormattableString.Invariant($"\"{name}\", row {row + 1}");
    }
}
