using Poise.Modeling.Compiler;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Definitions;

/// <summary>Works on a run of the definition whose inputs are the parameters' values.</summary>
internal sealed class Predictor : IPredictor
{
    private const int New = -1;

    private readonly Definition _definition;
    private readonly Lazy<Routine> _logLikelihoods;
    private readonly ThreadLocal<Interpreter> _interpreters;

    /// <summary>For each value, its place among the fitted ones.</summary>
    private readonly int[] _places;

    public Predictor(Definition definition)
    {
        _definition = definition;
        var fitted = definition.Fitted!.Unknowns.Variables.Names.Index().ToDictionary(v => v.Item, v => v.Index);
        _places = [.. definition.Unknowns.Variables.Names.Select(name => fitted.GetValueOrDefault(name, New))];
        _logLikelihoods = new(() => Routine.Computing(definition.Graph, [.. definition.Observations.Terms]));
        _interpreters = PerThread(definition.Graph);
        Responses =
        [
            .. definition.Observations.All.Select(series => new Response(series.Name, series.Values.ToArray())
            {
                Width = series.Width,
                IsDiscrete = series.IsDiscrete,
            }),
        ];
        Check();
    }

    public IReadOnlyList<Response> Responses { get; }

    public bool HasOtherTerms => _definition.OtherTerms.Count > 0;

    private List<Unknowns.Block> Blocks => _definition.Unknowns.Blocks;

    public void LogLikelihoods(ReadOnlySpan<double> parameters, Span<double> logLikelihoods)
    {
        if (Array.IndexOf(_places, New) is >= 0 and var unknown)
        {
            var name = _definition.Unknowns.Variables.Names[unknown];
            throw Mistake.Of($"{name} was not fitted, so the log likelihood of these data is not known.");
        }

        _logLikelihoods.Value.Compute(At(parameters).Inputs, logLikelihoods);
    }

    public void Predict(ReadOnlySpan<double> parameters, RandomSource random, Span<double> means, Span<double> draws)
    {
        var interpreter = At(parameters);
        Draw(interpreter, random, onlyNew: true);
        var next = 0;
        foreach (var series in _definition.Observations.All)
        {
            for (var i = 0; !means.IsEmpty && i < series.Means.Count; i++)
            {
                means[next + i] = interpreter.At(series.Means[i]);
            }

            for (var row = 0; !draws.IsEmpty && row < series.Distributions.Count; row++)
            {
                Draw(series.Distributions[row], interpreter, random, draws.Slice(
                    next + (row * series.Width), series.Width));
            }

            next += series.Values.Count;
        }
    }

    public void DrawPrior(RandomSource random, Span<double> parameters)
    {
        if (_definition.HasNewData)
        {
            parameters.Fill(double.NaN);
        }

        var interpreter = At(parameters);
        Draw(interpreter, random, onlyNew: false);
        for (var i = 0; i < _places.Length; i++)
        {
            if (_places[i] != New)
            {
                parameters[_places[i]] = interpreter.Inputs[i];
            }
        }
    }

    public void Unconstrain(ReadOnlySpan<double> parameters, Span<double> point)
    {
        var interpreter = At(parameters);
        for (var i = 0; i < Blocks.Count; i++)
        {
            var (prior, first, firstCoordinate, _) = Blocks[i];
            var end = i + 1 < Blocks.Count ? Blocks[i + 1].FirstCoordinate : point.Length;
            prior.Unconstrain(parameters.Slice(first, prior.Length), interpreter.At, point[firstCoordinate..end]);
        }
    }

    private static ThreadLocal<Interpreter> PerThread(Graph graph) => new(() => new(graph));

    private static void Draw(object distribution, Interpreter interpreter, RandomSource random, Span<double> values)
    {
        var validity = (distribution as Distribution)?.IsValid ?? ((JointDistribution)distribution).IsValid;
        if (interpreter.At(validity.Indicator) == 0)
        {
            values.Fill(double.NaN);
        }
        else if (distribution is Distribution scalar)
        {
            values[0] = scalar.Draw(random, interpreter.At);
        }
        else
        {
            ((JointDistribution)distribution).Draw(random, interpreter.At, values);
        }
    }

    private void Draw(Interpreter interpreter, RandomSource random, bool onlyNew)
    {
        foreach (var block in Blocks)
        {
            if (!onlyNew || _places.AsSpan(block.FirstValue, block.Prior.Length).Contains(New))
            {
                Draw(block.Prior, interpreter, random, interpreter.Inputs.AsSpan(block.FirstValue, block.Prior.Length));
            }
        }
    }

    private Interpreter At(ReadOnlySpan<double> parameters)
    {
        var interpreter = _interpreters.Value!;
        interpreter.Restart();
        for (var i = 0; i < _places.Length; i++)
        {
            interpreter.Inputs[i] = _places[i] == New ? double.NaN : parameters[_places[i]];
        }

        return interpreter;
    }

    private void Check()
    {
        static IEnumerable<double> Observed(Definition run) => run.Observations.All.SelectMany(series => series.Values);

        var fitted = _definition.Fitted!;
        var isSame = _definition.Unknowns.Variables.Names.SequenceEqual(fitted.Unknowns.Variables.Names);
        if (!_definition.HasNewData && !(isSame && Observed(_definition).SequenceEqual(Observed(fitted))))
        {
            throw Mistake.Of($"The model's definition gave another model when it ran again. Seed any Random in it.");
        }

        foreach (var block in Blocks)
        {
            var places = _places.AsSpan(block.FirstValue, block.Prior.Length);
            if (places.IndexOf(New) is >= 0 and var unknown && places.ContainsAnyExcept(New))
            {
                var name = _definition.Unknowns.Variables.Names[block.FirstValue + unknown];
                throw Mistake.Of(
                    $"{name} is new, and cannot be drawn apart from the fitted values that share its prior.");
            }
        }
    }
}
