namespace Poise.Plugins.Regression.Formulas;

/// <summary>A formula with its operators expanded.</summary>
/// <param name="Response">The left side.</param>
/// <param name="Effects">The terms that all rows share.</param>
/// <param name="Offsets">Added to the linear predictor with coefficient 1.</param>
/// <param name="Groups">The terms that vary by group.</param>
internal sealed record Formula(
    Variable Response, Effects Effects, IReadOnlyList<Variable> Offsets, IReadOnlyList<GroupTerm> Groups)
{
    /// <summary>How often each row counts.</summary>
    public Variable? Weights { get; init; }

    /// <summary>Whether the weights count in means and standard deviations of the data.</summary>
    public bool WeighsSummaries { get; init; } = true;

    /// <summary>Whether a response between 0 and 1 is a share, whose weights are then its trials.</summary>
    public bool TakesShares { get; init; }

    /// <summary>The variables of any term, shared or by group.</summary>
    public IEnumerable<Variable> Predictors =>
        Groups.Select(group => group.Effects).Prepend(Effects).SelectMany(effects => effects.Variables).Distinct();

    /// <summary>All that the linear predictor depends on.</summary>
    public IEnumerable<Variable> Inputs =>
        Predictors.Concat(Offsets).Concat(Groups.SelectMany(group => group.Grouping)).Distinct();

    public IEnumerable<Variable> Variables => Inputs.Prepend(Response).Append(Weights).OfType<Variable>().Distinct();

    /// <summary>The constants' names that it reads as columns.</summary>
    public HashSet<string> Twins => [.. Variables.SelectMany(variable => variable.Twins)];
}
