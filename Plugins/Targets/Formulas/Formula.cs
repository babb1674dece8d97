namespace Poise.Plugins.Targets.Formulas;

/// <summary>A formula with its operators expanded.</summary>
/// <param name="Response">The left side.</param>
/// <param name="HasIntercept">False after <c>- 1</c> or <c>+ 0</c>.</param>
/// <param name="Terms">Main effects and then interactions, by degree. A term's variables are in order of first mention.</param>
/// <param name="Offsets">Added to the linear predictor with coefficient 1.</param>
/// <param name="Labels">Each variable as R would print it.</param>
internal sealed record Formula(
    Variable Response,
    bool HasIntercept,
    IReadOnlyList<IReadOnlyList<Variable>> Terms,
    IReadOnlyList<Variable> Offsets,
    IReadOnlyDictionary<Variable, string> Labels)
{
    public IEnumerable<Variable> Predictors => Terms.SelectMany(term => term).Distinct();
}
