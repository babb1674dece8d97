using Poise.Modeling.Distributions;

namespace Poise.Modeling.Definitions;

/// <summary>The parameters of a definition, in the order that they were declared.</summary>
internal sealed class Unknowns(Definition definition)
{
    /// <summary>The place of a value that was not fitted.</summary>
    public const int New = -1;

    /// <summary>A call of Sample takes about as long as this many operations.</summary>
    private const int DeclarationCost = 200;

    private readonly Dictionary<string, Declaration> _declarations = [];
    private readonly HashSet<string> _taken = [];
    private Dictionary<string, int>? _placesByName;
    private int _statement;

    public Variables Variables { get; } = new();

    public List<string> Coordinates { get; } = [];

    public List<Block> Blocks { get; } = [];

    /// <summary>The calls of Sample.</summary>
    public List<Declaration> Declarations { get; } = [];

    /// <summary>The coordinates whose priors have a location and a scale.</summary>
    public List<Spread> Spreads { get; } = [];

    /// <summary>In a run on values: for each input, its place among the fitted values.</summary>
    public List<int> Places { get; } = [];

    /// <summary>The parameters with an element for each row, where new data have another number of rows.</summary>
    public List<string> Resized { get; } = [];

    /// <summary>A new input that has a fitted value, whether or not this run declares it.</summary>
    public Real AsFitted(int place)
    {
        Places.Add(place);
        return new(definition.Graph, definition.Graph.Input());
    }

    /// <summary>Where a block's free coordinates lie in a point.</summary>
    public Range CoordinatesOf(int block) => new(
        Blocks[block].FirstCoordinate,
        block + 1 < Blocks.Count ? Blocks[block + 1].FirstCoordinate : Coordinates.Count);

    public bool IsTaken(string name) => _declarations.ContainsKey(name) || _taken.Contains(name);

    public Real Scalar(string name, Distribution prior)
    {
        Declare(name, 1, isByGroups: false);
        return Add(new Lone(Lone.Continuous(prior)), _ => name)[0];
    }

    public Vector Vector(string name, VectorDistribution prior, Extent extent)
    {
        Declare(name, extent.Count, extent.Groups is not null, extent.Count);
        Mistake.RequireSame(
            extent.Count, prior.Shape.IsScalar ? extent.Count : prior.Length, "parameter and its prior");
        var values = new Real[extent.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Add(new Lone(Lone.Continuous(prior.At(i))), _ => Variables.NameOf(name, extent, i))[0];
        }

        return new(values, extent);
    }

    public Matrix Matrix(string name, Distribution prior, Extent rows, Extent columns)
    {
        Declare(name, (double)rows.Count * columns.Count, (rows.Groups ?? columns.Groups) is not null, rows.Count);
        var each = new Lone(Lone.Continuous(prior));
        return new(rows, columns, (i, j) => Add(each, _ => Variables.NameOf(name, rows, columns, i, j))[0]);
    }

    public Vector Joint(string name, JointDistribution prior)
    {
        Declare(name, prior.Length, prior.Extent.Groups is not null);
        if (prior is Ordered { Extent.Groups: { } groups })
        {
            Categories.WarnIfAlphabetical(groups, definition.Remarks);
        }

        return new(Add(prior, k => Variables.NameOf(name, prior.Extent, k)), prior.Extent);
    }

    public Matrix Rows(string name, JointDistribution prior, Extent rows)
    {
        Declare(name, (double)rows.Count * prior.Length, rows.Groups is not null, rows.Count);
        Real[] Row(int i) => Add(prior, j => Variables.NameOf(name, rows, prior.Extent, i, j));
        Real[][] values = [.. Enumerable.Range(0, rows.Count).Select(Row)];
        return new(rows, prior.Extent, (i, j) => values[i][j]);
    }

    public Matrix Correlations(string name, Lkj prior)
    {
        Declare(name, prior.Length, isByGroups: false);
        return prior.Unpack(
            Add(prior, k => Variables.NameOf(name, prior.Size, prior.Size, prior.Cells[k].Row, prior.Cells[k].Column)));
    }

    // Its first index runs over so many independent parts, if any.
    private void Declare(string name, double count, bool isByGroups, int parts = 0)
    {
        _statement = definition.Begin();
        definition.Graph.Spend(DeclarationCost);
        Variables.Expect(count);
        if (IsTaken(Variables.Checked(name)) || definition.Reports.IsTaken(name))
        {
            throw NamedTwice(name);
        }

        var fitted = definition.Fitted?.Unknowns._declarations.GetValueOrDefault(name);
        if (fitted is not null && fitted.Count != count && !isByGroups)
        {
            var isByRow = definition.Data.Precedent is { Rows: var before } && parts == definition.Data.Rows
                && count * before == (double)fitted.Count * parts;
            Resized.Add(isByRow ? name : throw Mistake.Of(
                $"\"{name}\" had {fitted.Count} elements when fitted, and now {count}. Size it by Data.Groups."));
        }

        Declarations.Add(_declarations[name] = new(name, (int)count, isByGroups, Blocks.Count));
    }

    private static InputException NamedTwice(string name) =>
        Mistake.Of($"The name \"{name}\" is used twice. For many parameters, give Sample a count after the prior.");

    private Real[] Add(JointDistribution prior, Func<int, string> nameOf)
    {
        var block = new Block(prior, Variables.Names.Count, Coordinates.Count, _statement)
        {
            FirstInput = definition.Graph.InputCount,
        };
        Coordinates.AddRange(prior.Moved.Select(nameOf));
        var values = new Real[definition.Fitted is null ? Coordinates.Count - block.FirstCoordinate : prior.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = new(definition.Graph, definition.Graph.Input());
        }

        if (definition.Fitted is null)
        {
            var spreads = prior.Spreads(values);
            for (var i = 0; i < spreads.Length; i++)
            {
                var (location, scale) = spreads[i];
                Spreads.Add(new(values[i], location, scale, Blocks.Count, Declarations.Count - 1));
            }

            values = prior.Prior(values, out var logDensity);
            block = block with { LogDensity = Where(prior.IsValid, logDensity, double.NegativeInfinity) };
        }

        for (var i = 0; i < values.Length; i++)
        {
            var name = nameOf(i);
            if (definition.Fitted is { } fitted)
            {
                Places.Add(PlaceIn(fitted.Unknowns, name));
            }

            Variables.Add(_taken.Add(name) ? name : throw NamedTwice(name), values[i], Declarations[^1].IsByGroups);
        }

        Blocks.Add(block);
        return values;
    }

    private int PlaceIn(Unknowns fitted, string variable)
    {
        var own = Declarations[^1];
        if (Resized is not [.., var last] || last != own.Name)
        {
            _placesByName ??= fitted.Variables.Names.Index().ToDictionary(each => each.Item, each => each.Index);
            var isAnew = definition.Data.Precedent?.Anew.Contains(own.Name) == true;
            return isAnew ? New : _placesByName.GetValueOrDefault(variable, New);
        }

        if (definition.Data.Source is not Data.Excerpt { Rows: var rows })
        {
            return New;
        }

        // Fitted rows take their own elements along.
        var width = own.Count / rows.Count;
        var first = own.FirstBlock < Blocks.Count ? Blocks[own.FirstBlock].FirstValue : Variables.Names.Count;
        var (row, part) = Math.DivRem(Variables.Names.Count - first, width);
        return fitted.Blocks[fitted._declarations[own.Name].FirstBlock].FirstValue + (rows[row] * width) + part;
    }

    /// <summary>One scalar parameter, or several with a joint prior.</summary>
    internal sealed record Block(JointDistribution Prior, int FirstValue, int FirstCoordinate, int Statement)
    {
        /// <summary>Its first input in the graph.</summary>
        public int FirstInput { get; init; }

        /// <summary>That of its free coordinates.</summary>
        public Real LogDensity { get; init; }
    }

    /// <summary>A coordinate's prior, and that prior's place among <see cref="Definition.Terms"/>.</summary>
    internal readonly record struct Spread(Real Input, Real Location, Real Scale, int Term, int Declaration)
    {
        public bool IsFixed => Location.IsConstant && Scale.IsConstant;
    }

    internal sealed record Declaration(string Name, int Count, bool IsByGroups, int FirstBlock);
}
