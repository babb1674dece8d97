using Poise.Modeling.Graphs;

namespace Poise.Modeling.Definitions;

/// <summary>
/// What one run of a model's definition said. For sampling, the graph's inputs are free coordinates. For predictions
/// the definition is run again, and they are the parameters' values.
/// </summary>
internal sealed class Definition
{
    [ThreadStatic]
    private static Definition? _current;

    private int _statements;

    public Definition(ModelData data, Definition? fitted = null)
    {
        (Data, Fitted) = (data, fitted);
        Unknowns = new(this);
        Observations = new(this);
        Reports = new(this);
        var copy = new Lazy<GraphCopy>(() => new(fitted!.Graph, Graph, Unknowns.AsFitted));
        Ledger = data.Precedent is { } precedent
            ? new(fitted!.Ledger, precedent.Rows, precedent.Totals, value => copy.Value.Of(value))
            : new(fitted: null, rows: 0, Totals.Fresh, value => value);
    }

    public static Definition Current => _current
        ?? throw Mistake.Of($"Sample, Observe, AddLogDensity and Report work only within a definition, on its thread.");

    public static Definition? Running => _current;

    public MixtureWeights MixtureWeights { get; } = new();

    public Graph Graph { get; } = new();

    public ModelData Data { get; }

    /// <summary>For a run on values: the run that was sampled, or for new data the run on the fitted values.</summary>
    public Definition? Fitted { get; }

    public bool HasNewData => Data.Precedent is not null;

    public Ledger Ledger { get; }

    /// <summary>What the modeller should be told.</summary>
    public Remarks Remarks { get; } = new();

    public Unknowns Unknowns { get; }

    public Observations Observations { get; }

    public Reports Reports { get; }

    public List<Term> OtherTerms { get; } = [];

    /// <summary>The log density's terms: a prior for each block, and then the rest.</summary>
    public IEnumerable<Real> Terms => Unknowns.Blocks.Select(block => block.LogDensity)
        .Concat(Observations.Terms).Concat(OtherTerms.Select(term => term.Value));

    /// <summary>A statement at which to stop with a message, so that the stack gives its line.</summary>
    public (int Statement, string Message)? Stop { get; init; }

    public void Run(Action<ModelData> define)
    {
        var outer = _current;
        try
        {
            (_current, Ledger.Current) = (this, Ledger);
            define(Data);
            Graph.Close();
            Observations.FindSources();
            Data.AllGroups.ToList().ForEach(groups => Categories.WarnIfRenumbered(groups, Remarks));
        }
        finally
        {
            (_current, Ledger.Current) = (outer, outer?.Ledger);
        }
    }

    /// <summary>Numbers a statement.</summary>
    public int Begin()
    {
        Graph.Spend(Graph.StatementCost);
        return _statements == Stop?.Statement ? throw new InputException("", Stop.Value.Message) : _statements++;
    }

    public void AddTerms(ReadOnlySpan<Real> terms)
    {
        var statement = Begin();
        Graph.Spend(terms.Length * Graph.StatementCost);
        foreach (var term in terms)
        {
            OtherTerms.Add(!term.IsConstant || double.IsFinite(term.Number) || HasNewData
                ? new(Own(term), statement)
                : throw Mistake.Of($"The term is {term} whatever the parameters are. Check the data that it reads."));
        }
    }

    /// <summary>Refuses an expression of another run.</summary>
    public Real Own(Real value) => value.IsConstant ? value : new(Graph, value.NodeIn(Graph));

    internal readonly record struct Term(Real Value, int Statement);
}
