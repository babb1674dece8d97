using Poise.Modeling.Compiler;

namespace Poise.Modeling.Definitions;

/// <summary>A definition with its routines. Those that not every run needs are compiled when first asked for.</summary>
internal sealed class CompiledDefinition
{
    private readonly Runner _runner;
    private readonly Lazy<Routine> _prior;
    private Predictor? _predictor;
    private object? _predicting;

    public CompiledDefinition(Runner runner, IDataSource? data)
    {
        _runner = runner;
        Definition = runner.Run(new(new(new Data.Table(data))));
        var (graph, unknowns) = (Definition.Graph, Definition.Unknowns);
        if (unknowns.Coordinates.Count == 0)
        {
            throw Mistake.Of($"The model has no parameter. Declare one, as in Sample(\"mu\", Normal(0, 1)).");
        }

        Real[] priors = [.. unknowns.Blocks.Select(block => block.LogDensity)];
        Parameters = [.. unknowns.Coordinates.Select(name => new Parameter(name))];
        Density = Routine.Summing(graph, [.. Definition.Terms]);
        Values = Routine.Computing(graph, [.. unknowns.Variables.Values]);
        Reports = Routine.Computing(graph, [.. Definition.Reports.Variables.Values]);
        _prior = new(() => Routine.Summing(graph, priors));
    }

    public Definition Definition { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    public Routine Density { get; }

    public Routine Values { get; }

    public Routine Reports { get; }

    public RoughPrior RoughPrior => field ??= new(Definition);

    public IReadOnlyList<string> Priors => field ??= Descriptions.Priors(Definition);

    public HashSet<string> Bounded => field ??= Ranges.BoundedVariables(Definition);

    public ExactPrior ExactPrior => field ??= new(Definition);

    public Routine Prior => _prior.Value;

    // A Lazy would keep a cancellation for good.
    public Predictor Predictor => _predictor ?? LazyInitializer.EnsureInitialized(
        ref _predictor, ref _predicting, () => new(_runner.Run(new(new(Definition.Data.Table), Definition))));

    public NewData On(IDataSource data) => new(_runner, Predictor, data);

    public string? NonFiniteTerm(ReadOnlySpan<double> point) =>
        Descriptions.NonFiniteTerm(Definition, point) is var (statement, message)
            ? _runner.AtStatement(new(Definition.Data.Table), statement, message)
            : null;
}
