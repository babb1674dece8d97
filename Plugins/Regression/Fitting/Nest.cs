namespace Poise.Plugins.Regression.Fitting;

/// <summary>
/// Group terms that each lie within the next, and the shared coefficients that their effects vary about. In a linear
/// model, one pass outwards and one back give all of these at once.
/// </summary>
internal sealed class Nest
{
    /// <summary>The innermost first.</summary>
    public List<Tier> Tiers { get; } = [];

    /// <summary>The shared coefficients, with their centred predictors and their priors' precisions.</summary>
    public List<(int Coefficient, double[] Column, double Precision)> Shared { get; } = [];

    /// <summary>
    /// Puts each term into the first nest whose outermost term lies within it, or else into a new one.
    /// </summary>
    public static List<Nest> Of(IEnumerable<Tier> tiers)
    {
        List<Nest> nests = [];
        foreach (var tier in tiers.OrderByDescending(tier => tier.Term.Count))
        {
            var nest = nests.Find(nest => nest.Tiers[^1].Term.Within(tier.Term) is not null);
            if (nest is null)
            {
                nests.Add(nest = new());
            }

            nest.Tiers.ForEach(inner => inner.Outer.Add((tier, inner.Term.Within(tier.Term)!)));
            nest.Tiers.Add(tier);
        }

        return nests;
    }

    /// <summary>Weighted least squares on the residuals, under the tiers' covariances.</summary>
    /// <returns>Each tier's new effects, and the shared coefficients' changes.</returns>
    public (Dictionary<Tier, double[][]> Effects, double[] Changes) Solve(double[] weights, double[] residuals)
    {
        var evidence = Gather(weights, residuals);
        foreach (var tier in Tiers)
        {
            tier.Evidence = evidence;
            evidence = new(tier.Outer.Count > 0 ? tier.Outer[0].Tier.Term.Count : 1, evidence.Size - tier.Term.Width);
            tier.Eliminate(evidence);
        }

        for (var m = 0; m < Shared.Count; m++)
        {
            evidence[0, m, m] += Shared[m].Precision;
        }

        evidence.Sweep(0, Shared.Count);
        double[] changes = [.. Shared.Select((_, m) => evidence[0, m, Shared.Count])];
        Dictionary<Tier, double[][]> effects = [];
        foreach (var tier in Enumerable.Reverse(Tiers))
        {
            var outer = tier.Outer.SelectMany(
                around => effects[around.Tier],
                Func<int, double> (around, values) => group => values[around.Groups[group]]);
            effects[tier] = tier.Solve([.. outer, .. changes.Select(Func<int, double> (change) => _ => change)]);
        }

        return (effects, changes);
    }

    private SymmetricMatrices Gather(double[] weights, double[] residuals)
    {
        var vector = new double[Tiers.Sum(tier => tier.Term.Width) + Shared.Count + 1];
        var evidence = new SymmetricMatrices(Tiers[0].Term.Count, vector.Length);
        for (var row = 0; row < weights.Length; row++)
        {
            var place = 0;
            vector[^1] = residuals[row];
            foreach (var tier in Tiers)
            {
                for (var k = 0; k < tier.Term.Width; k++, place++)
                {
                    vector[place] = tier.Term.Columns[k][row];
                    vector[^1] += vector[place] * tier.Effects[k][tier.Term.Groups[row]];
                }
            }

            foreach (var shared in Shared)
            {
                vector[place++] = shared.Column[row];
            }

            evidence.AddSquare(Tiers[0].Term.Groups[row], weights[row], vector);
        }

        return evidence;
    }
}
