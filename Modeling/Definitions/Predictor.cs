using Poise.Modeling.Compiler;

namespace Poise.Modeling.Definitions;

/// <summary>Works on a run of the definition whose inputs are the parameters' values.</summary>
internal sealed class Predictor : IPredictor
{
    private const int New = Unknowns.New;

    // A value that nearly any prior allows.
    private const double AnyValue = 0.37;

    private readonly Definition _definition;
    private readonly Lazy<Routine> _logLikelihoods;
    private readonly ThreadLocal<Interpreter> _interpreters;

    /// <summary>For each input, its place among the fitted ones.</summary>
    private readonly int[] _places;

    public Predictor(Definition definition)
    {
        _definition = definition;
        _places = [.. definition.Unknowns.Places];
        _logLikelihoods = new(() => Routine.Computing(definition.Graph, [.. definition.Observations.Terms]));
        _interpreters = Interpreter.PerThread(definition.Graph);
        Responses = [.. definition.Observations.All.Select(series => series.ToResponse())];
        Check();
    }

    public Definition Definition => _definition;

    public IReadOnlyList<Response> Responses { get; }

    public bool HasOtherTerms => _definition.OtherTerms.Count > 0;

    private List<Unknowns.Block> Blocks => _definition.Unknowns.Blocks;

    public void LogLikelihoods(ReadOnlySpan<double> parameters, Span<double> logLikelihoods)
    {
        if (Blocks.Find(block => PlacesOf(block).Contains(New)) is { } unknown)
        {
            var name = _definition.Unknowns.Variables.Names[unknown.FirstValue];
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
                var values = draws.Slice(next + (row * series.Width), series.Width);
                Draw(series.Distributions[row], interpreter, random, values);
                values[0] = series.Reported(values[0]);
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
        foreach (var input in Blocks.SelectMany(block => Enumerable.Range(block.FirstInput, block.Prior.Length)))
        {
            if (_places[input] != New)
            {
                parameters[_places[input]] = interpreter.Inputs[input];
            }
        }
    }

    /// <summary>Those that need a new parameter are NaN, unless that belongs to a level.</summary>
    public List<Figures> FiguresAt(ReadOnlySpan<double> parameters)
    {
        var (interpreter, variables) = (At(parameters), _definition.Unknowns.Variables);
        foreach (var block in Blocks.Where(block => variables.GroupEffects.Contains(variables.Names[block.FirstValue])))
        {
            if (PlacesOf(block).Contains(New))
            {
                interpreter.Inputs.AsSpan(block.FirstInput, block.Prior.Length).Fill(AnyValue);
            }
        }

        return _definition.Observations.All.ConvertAll(series => new Figures(
            series,
            [.. series.Means.Where((_, i) => i % series.Width == 0).Select(interpreter.At)],
            [.. series.Terms.Select(term => interpreter.At(term.Value))]));
    }

    public void Unconstrain(ReadOnlySpan<double> parameters, Span<double> point)
    {
        var interpreter = At(parameters);
        for (var i = 0; i < Blocks.Count; i++)
        {
            var (prior, first, _, _) = Blocks[i];
            var free = point[_definition.Unknowns.CoordinatesOf(i)];
            prior.Unconstrain(parameters.Slice(first, prior.Length), interpreter.At, free);
        }
    }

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
            if (!onlyNew || PlacesOf(block).Contains(New))
            {
                Draw(block.Prior, interpreter, random, interpreter.Inputs.AsSpan(block.FirstInput, block.Prior.Length));
            }
        }
    }

    private ReadOnlySpan<int> PlacesOf(Unknowns.Block block) => _places.AsSpan(block.FirstInput, block.Prior.Length);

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
            var places = PlacesOf(block);
            if (places.IndexOf(New) is >= 0 and var unknown && places.ContainsAnyExcept(New))
            {
                var name = _definition.Unknowns.Variables.Names[block.FirstValue + unknown];
                throw Mistake.Of(
                    $"{name} is new, and cannot be drawn apart from the fitted values that share its prior.");
            }
        }
    }
}
