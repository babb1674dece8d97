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

    /// <summary>The variables that have two finite bounds, by index.</summary>
    public IReadOnlyList<int> Bounded { get; set; } = [];

    public static ModelWords Of(ITarget target)
    {
        var space = new ParameterSpace(target);
        if (target is not IDescribedTarget described)
        {
            return new() { Bounded = space.BoundedOnBothSides() };
        }

        var effects = space.Variables.Where(described.IsGroupEffect);
        var bounded = Enumerable.Range(0, space.Variables.Count).Where(i => described.IsBounded(space.Variables[i]));
        return new()
        {
            Explanation = [.. described.Explanation],
            Priors = [.. described.Priors],
            LogRatios = [.. described.LogRatios],
            RatioName = described.RatioName,
            Bounded = [.. bounded.Union(space.BoundedOnBothSides())],
            Groups = [.. effects.GroupBy(VectorOf, (name, variables) => new VariableGroup(name, [.. variables]))],
        };
    }

    /// <summary>A variable's name without its index.</summary>
    public static string VectorOf(string name) =>
        name.EndsWith(']') && name.IndexOf('[', StringComparison.Ordinal) is > 0 and var index ? name[..index] : name;
}

/// <summary>Variables that belong together, such as the effects of a factor's levels.</summary>
internal sealed record VariableGroup(string Name, IReadOnlyList<string> Variables);
