namespace Poise.Hosting.Kinds.Sample;

/// <summary>Which variables a reader is shown first, and which are folded away.</summary>
internal sealed class VariableLayout
{
    /// <summary>A vector with more elements is folded away, unless nothing else would be left.</summary>
    private const int LongestShown = 12;

    public VariableLayout(DrawsResult result)
    {
        var all = result.Summary.Variables;
        Words = (result as SampleResult)?.Words ?? new();
        var declared = Words.Groups.SelectMany(group => group.Variables, (group, variable) => new { variable, group })
            .DistinctBy(member => member.variable).ToDictionary(member => member.variable, member => member.group.Name);
        var vectors = all.Where(variable => !declared.ContainsKey(variable.Variable)).GroupBy(VectorOf)
            .Where(vector => vector.Count() > LongestShown).Select(vector => vector.Key).ToHashSet();
        string? GroupOf(VariableSummary variable) =>
            declared.GetValueOrDefault(variable.Variable)
            ?? (vectors.Contains(VectorOf(variable)) ? VectorOf(variable) : null);

        var groups = all.ToLookup(GroupOf);
        var folds = groups[null].Any() && all.Count > LongestShown;
        Leading = folds ? [.. groups[null]] : all;
        Folded = folds
            ? [.. groups.Where(group => group.Key is not null).Select(group => new Group(group.Key!, [.. group]))]
            : [];
        var logRatios = Words.LogRatios.ToHashSet();
        Ratios = [.. Leading.Where(variable => logRatios.Contains(variable.Variable))];
    }

    public ModelWords Words { get; }

    public IReadOnlyList<VariableSummary> Leading { get; }

    public IReadOnlyList<Group> Folded { get; }

    /// <summary>The leading variables that are logarithms of ratios.</summary>
    public IReadOnlyList<VariableSummary> Ratios { get; }

    private static string VectorOf(VariableSummary variable) => ModelWords.VectorOf(variable.Variable);

    internal sealed record Group(string Name, List<VariableSummary> Variables);
}
