namespace Poise.Plugins.Regression.Formulas;

/// <summary>The terms of one design.</summary>
/// <param name="HasIntercept">False after <c>- 1</c> or <c>+ 0</c>.</param>
/// <param name="Terms">
/// Main effects, then interactions by degree. A term's variables are in order of first mention.
/// </param>
internal sealed record Effects(bool HasIntercept, IReadOnlyList<IReadOnlyList<Variable>> Terms)
{
    public IEnumerable<Variable> Variables => Terms.SelectMany(term => term).Distinct();
}
