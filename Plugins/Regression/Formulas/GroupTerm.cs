namespace Poise.Plugins.Regression.Formulas;

/// <summary>One of lme4's terms, <c>(effects | grouping)</c>.</summary>
/// <param name="Effects">What varies by group.</param>
/// <param name="Grouping">The categories whose combinations are the groups.</param>
/// <param name="IsCorrelated">False after <c>||</c>.</param>
internal sealed record GroupTerm(Effects Effects, IReadOnlyList<Variable> Grouping, bool IsCorrelated)
{
    public string Label => string.Join(':', Grouping.Select(variable => variable.Label));
}
