using Poise.Plugins.Regression.Regressions.Families;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// The variables of the results, in order: the coefficients, the family's parameters, each group term's standard
/// deviations and correlations, and then each term's effects, one effect for all its groups after another.
/// </summary>
internal sealed class Layout
{
    private readonly List<string> _names;
    private readonly List<int> _deviations = [], _effects = [];

    public Layout(IReadOnlyList<string> coefficients, Family family, IReadOnlyList<Block> blocks)
    {
        _names = [.. coefficients, .. family.Parameters];
        foreach (var block in blocks)
        {
            var effects = block.Matrix.Names;
            _deviations.Add(_names.Count);
            _names.AddRange(effects.Select(effect => $"sd({effect}|{block.Label})"));
            _names.AddRange(
                Pairs(block).Select(pair => $"cor({effects[pair.Column]},{effects[pair.Row]}|{block.Label})"));
        }

        FirstEffect = _names.Count;
        if (FirstEffect + blocks.Sum(block => (long)block.Width * block.Count) > Limits.Parameters)
        {
            throw new InputException("formula", $"has more than the limit of {Limits.Parameters} parameters.");
        }

        foreach (var block in blocks)
        {
            _effects.Add(_names.Count);
            _names.AddRange(
                block.Matrix.Names.SelectMany(
                    _ => block.Grouping.Names, (effect, group) => $"{effect}|{block.Label}[{group}]"));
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
    public static IEnumerable<(int Row, int Column)> Pairs(Block block) =>
        Enumerable.Range(0, block.HasCorrelations ? block.Width : 0)
            .SelectMany(row => Enumerable.Range(0, row), (row, column) => (row, column));

    /// <summary>Where a term's standard deviations start. Its correlations follow them.</summary>
    public int DeviationsOf(int block) => _deviations[block];

    public int EffectsOf(int block) => _effects[block];
}
