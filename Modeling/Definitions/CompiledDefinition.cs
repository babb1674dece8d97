using Poise.Modeling.Compiler;

namespace Poise.Modeling.Definitions;

/// <summary>A definition with its routines. Those that not every run needs are compiled when first asked for.</summary>
internal sealed class CompiledDefinition
{
    private readonly Runner _runner;
    private readonly Lazy<Routine> _prior;
    private readonly Lazy<Predictor> _predictor;

    public CompiledDefinition(Runner runner, IDataSource? data)
    {
        _runner = runner;
        Definition = runner.Run(new(new(data)));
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
        _predictor = new(() => new(runner.Run(new(Definition.Data, Definition))));
    }

    public Definition Definition { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    public Routine Density { get; }

    public Routine Values { get; }

    public Routine Reports { get; }

    public RoughPrior RoughPrior => field ??= new(Definition);

    public ExactPrior ExactPrior => field ??= new(Definition);

    public Routine Prior => _prior.Value;

    public Predictor Predictor => _predictor.Value;

    public Predictor PredictorOf(IDataSource data) =>
        new(_runner.Run(new(new(data, Definition.Data, Definition.Observations.Responses()), Definition)));

    public string? NonFiniteTerm(ReadOnlySpan<double> point) =>
        Descriptions.NonFiniteTerm(Definition, point) is var (statement, message)
            ? _runner.AtStatement(Definition.Data, statement, message)
            : null;
}
