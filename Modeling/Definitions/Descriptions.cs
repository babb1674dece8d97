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

    /// <summary>The statement of the first term that is not finite at a point, and what to say of it.</summary>
    public static (int Statement, string Message)? NonFiniteTerm(Definition definition, ReadOnlySpan<double> point)
    {
        var interpreter = new Interpreter(definition.Graph);
        point.CopyTo(interpreter.Inputs);
        bool IsBad(Real term) => !double.IsFinite(interpreter.At(term));
        string Is(Real term) => $"is {Mistake.Number(interpreter.At(term))}";

        if (definition.Unknowns.Blocks.Find(block => IsBad(block.LogDensity)) is { } prior)
        {
            var name = definition.Unknowns.Variables.Names[prior.FirstValue];
            var known = prior.Prior.Describe(value => Mistake.Number(interpreter.At(value)));
            return (prior.Statement, $"The log prior of \"{name}\", {known}, {Is(prior.LogDensity)}.");
        }

        foreach (var series in definition.Observations.All)
        {
            if (series.Terms.FindIndex(term => IsBad(term.Value)) is >= 0 and var row)
            {
                var (value, statement) = series.Terms[row];
                return (statement, $"The log likelihood of {series.Place(row)}, {Is(value)}.");
            }
        }

        return definition.OtherTerms.Find(term => IsBad(term.Value)) is { Value.IsConstant: false } other
            ? (other.Statement, $"The term of AddLogDensity {Is(other.Value)}.")
            : null;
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
}
