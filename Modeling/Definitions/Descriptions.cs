using Poise.Modeling.Graphs;

namespace Poise.Modeling.Definitions;

/// <summary>Puts a definition into words.</summary>
internal static class Descriptions
{
    private const int MostVariants = 4;
    private const int DeepestExpression = 2;

    public static string[] Priors(Definition definition)
    {
        var unknowns = definition.Unknowns;
        var names = new Dictionary<Real, string>();
        foreach (var variables in new[] { unknowns.Variables, definition.Reports.Variables })
        {
            foreach (var (value, name) in variables.Values.Zip(variables.Names))
            {
                names.TryAdd(value, name);
            }
        }

        var lines = new List<string>();
        foreach (var (i, declaration) in unknowns.Declarations.Index())
        {
            var end =
                i + 1 < unknowns.Declarations.Count ? unknowns.Declarations[i + 1].FirstBlock : unknowns.Blocks.Count;
            var variants = unknowns.Blocks[declaration.FirstBlock..end]
                .Select(block => block.Prior.Describe(value => Words(value, names, DeepestExpression)))
                .Distinct().Take(MostVariants + 1).ToList();
            if (variants.Count > 0)
            {
                var rest = variants.Count > MostVariants ? "; …" : "";
                lines.Add($"{declaration.Name} ~ {string.Join("; ", variants.Take(MostVariants))}{rest}");
            }
        }

        return [.. lines];
    }

    /// <summary>
    /// The statement of the first term that is not finite at a point, or else of the first whose gradient is not, and
    /// what to say of it.
    /// </summary>
    public static (int Statement, string Message)? NonFiniteTerm(Definition definition, ReadOnlySpan<double> point)
    {
        var interpreter = new Interpreter(definition.Graph);
        point.CopyTo(interpreter.Inputs);
        var terms = Terms(definition, interpreter).ToList();
        if (terms.Find(term => !double.IsFinite(interpreter.At(term.Value))) is { } bad)
        {
            return (bad.Statement, $"{bad.Subject()} is {Mistake.Number(interpreter.At(bad.Value))}.");
        }

        terms = [.. terms.OrderBy(term => term.Statement)];
        int? InputAtFault(int count) => interpreter.InputWithoutDerivative(terms.Take(count).Select(t => t.Value));
        if (InputAtFault(terms.Count) is not { } input)
        {
            return null;
        }

        // A gradient that is not finite stays so as terms are added, so bisection finds the first to spoil it.
        var (sound, spoilt) = (0, terms.Count);
        while (spoilt - sound > 1)
        {
            var middle = (sound + spoilt) / 2;
            var found = InputAtFault(middle);
            (sound, spoilt) = found is null ? (middle, spoilt) : (sound, middle);
            input = found ?? input;
        }

        var name = definition.Unknowns.Coordinates[input];
        return (terms[sound].Statement, $"{terms[sound].Subject()} is finite, but its gradient in \"{name}\" is not.");
    }

    private static IEnumerable<NamedTerm> Terms(Definition definition, Interpreter interpreter)
    {
        var unknowns = definition.Unknowns;
        string Known(JointDistribution prior) => prior.Describe(value => Mistake.Number(interpreter.At(value)));
        var priors = unknowns.Blocks.Select(block => new NamedTerm(
            block.LogDensity,
            block.Statement,
            () => $"The log prior of \"{unknowns.Variables.Names[block.FirstValue]}\", {Known(block.Prior)},"));
        var likelihoods = definition.Observations.All.SelectMany(series => series.Terms.Select((term, row) =>
            new NamedTerm(term.Value, term.Statement, () => $"The log likelihood of {series.Place(row)},")));
        var others = definition.OtherTerms.Select(term =>
            new NamedTerm(term.Value, term.Statement, () => "The term of AddLogDensity"));
        return priors.Concat(likelihoods).Concat(others);
    }

    private static string Words(Real value, Dictionary<Real, string> names, int depth)
    {
        if (value.IsConstant || !names.TryGetValue(value, out var name))
        {
            string Operand(int position) => Words(value.Operand(position), names, depth - 1);
            name = (depth > 0 ? value.Op : Op.Constant) switch
            {
                Op.Add => Enclosed($"{Operand(0)} + {Operand(1)}"),
                Op.Subtract => Enclosed($"{Operand(0)} - {Operand(1)}"),
                Op.Multiply => Enclosed($"{Operand(0)} * {Operand(1)}"),
                Op.Divide => Enclosed($"{Operand(0)} / {Operand(1)}"),
                Op.MultiplyAdd => Enclosed($"{Operand(2)} + {Operand(0)} * {Operand(1)}"),
                Op.Exp or Op.Log or Op.Sqrt or Op.Square or Op.InverseLogit => $"{value.Op}({Operand(0)})",
                _ => value.ToString(),
            };
        }

        return name;

        string Enclosed(string words) => depth < DeepestExpression ? $"({words})" : words;
    }

    private sealed record NamedTerm(Real Value, int Statement, Func<string> Subject);
}
