namespace Poise.Plugins.Regression.Expressions;

/// <summary>
/// The variables of the results, in order: the coefficients, the family's parameters, each group term's standard
/// deviations and correlations, and then each term's effects, one effect for all its groups after another.
/// </summary>
internal sealed class VariableOrder
{
    private readonly List<string> _names;
    private readonly List<int> _deviations = [], _effects = [];

    public VariableOrder(Design design, IEnumerable<string> parameters)
    {
        _names = [.. design.Matrix.Names, .. parameters];
        foreach (var term in design.GroupTerms)
        {
            var effects = term.Matrix.Names;
            _deviations.Add(_names.Count);
            _names.AddRange(effects.Select(effect => $"sd({effect}|{term.Label})"));
            _names.AddRange(
                Pairs(term).Select(pair => $"cor({effects[pair.Column]},{effects[pair.Row]}|{term.Label})"));
        }

        FirstEffect = _names.Count;
        if (FirstEffect + design.GroupTerms.Sum(term => (long)term.Width * term.Count) > FormulaLimits.Parameters)
        {
            throw new InputException("formula", $"has more than the limit of {FormulaLimits.Parameters} parameters.");
        }

        foreach (var term in design.GroupTerms)
        {
            _effects.Add(_names.Count);
            _names.AddRange(
                term.Matrix.Names.SelectMany(
                    _ => term.Grouping.Names, (effect, group) => $"{effect}|{term.Label}[{group}]"));
        }

        if (_names.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } twice)
        {
            throw new InputException(
                "formula",
                $"gives two parameters the name \"{twice}\". Rename a column; or, if two group terms share an "
                + "intercept, write the second as (0 + x | g).");
        }
    }

    public IReadOnlyList<string> Names => _names;

    /// <summary>From here on the variables are single groups' effects.</summary>
    public int FirstEffect { get; }

    /// <summary>The places below the diagonal of a term's correlation matrix, row after row.</summary>
    public static IEnumerable<(int Row, int Column)> Pairs(GroupDesign term) =>
        Enumerable.Range(0, term.HasCorrelations ? term.Width : 0)
            .SelectMany(row => Enumerable.Range(0, row), (row, column) => (row, column));

    /// <summary>Where a term's standard deviations start. Its correlations follow them.</summary>
    public int DeviationsOf(int term) => _deviations[term];

    public int EffectsOf(int term) => _effects[term];
}
