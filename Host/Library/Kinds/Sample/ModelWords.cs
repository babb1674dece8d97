using Poise.Spaces;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What a target says of itself. It is stored, so that the report of a merge says it too.</summary>
internal sealed record ModelWords
{
    public IReadOnlyList<string> Explanation { get; set; } = [];

    public IReadOnlyList<string> Priors { get; set; } = [];

    /// <summary>The variables that are logarithms of ratios.</summary>
    public IReadOnlyList<string> LogRatios { get; set; } = [];

    public string RatioName { get; set; } = "ratio";

    /// <summary>Sets of variables too many to read one by one.</summary>
    public IReadOnlyList<VariableGroup> Groups { get; set; } = [];

    public static ModelWords Of(ITarget target)
    {
        if (target is not IDescribedTarget described)
        {
            return new();
        }

        var effects = new ParameterSpace(target).Variables.Where(described.IsGroupEffect);
        return new()
        {
            Explanation = [.. described.Explanation],
            Priors = [.. described.Priors],
            LogRatios = [.. described.LogRatios],
            RatioName = described.RatioName,
            Groups = [.. effects.GroupBy(VectorOf, (name, variables) => new VariableGroup(name, [.. variables]))],
        };
    }

    /// <summary>A variable's name without its index.</summary>
    public static string VectorOf(string name) =>
        name.EndsWith(']') && name.IndexOf('[', StringComparison.Ordinal) is > 0 and var index ? name[..index] : name;
}

/// <summary>Variables that belong together, such as the effects of a factor's levels.</summary>
internal sealed record VariableGroup(string Name, IReadOnlyList<string> Variables);
