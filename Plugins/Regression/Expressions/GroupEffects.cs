using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Expressions;

/// <summary>
/// A term's effects b = L·u, where u is standard normal a priori. The pilot fit says that a group's rows give about the
/// log likelihood g′b − b′Ib/2. Then u has about the precision CC′ = 1 + L′IL, and z = C′u − C⁻¹L′g is about standard
/// normal a posteriori, whatever L is. Chains move in z, under the prior that u's implies. With I = 0 that is the
/// non-centred form, and as I grows it becomes the centred one. A vector here runs over the groups.
/// </summary>
/// <param name="tier">The term.</param>
/// <param name="root">The rows of L.</param>
/// <param name="strength">What I and g are multiplied by, as sigma differs from its pilot value.</param>
/// <param name="inner">The term within this one, if any, through whose groups its rows speak.</param>
internal sealed class GroupEffects(Tier tier, Real[][] root, Real strength, GroupEffects? inner)
{
    private readonly int _width = tier.Term.Width, _count = tier.Term.Count;
    private readonly Dictionary<(int Row, int Column), Vector> _evidence = [];

    private Vector[][] Factor => field ??= PrecisionFactor();

    /// <summary>Declares the effects.</summary>
    /// <param name="coordinates">Where the parameters come from.</param>
    /// <param name="first">The place of the first effect among the variables.</param>
    /// <param name="outside">In the order of the tier's evidence, what g depends on.</param>
    public Vector[] Declare(Coordinates coordinates, int first, IReadOnlyList<Vector> outside)
    {
        var (factor, pulls) = (Factor, Solved(Factor, Pulls(outside)));
        var innovations = new Vector[_width];
        foreach (var k in Enumerable.Range(0, _width).Reverse())
        {
            var mean = -pulls[k];
            for (var l = k + 1; l < _width; l++)
            {
                mean += factor[l][k] * innovations[l];
            }

            var z = coordinates.Next(
                first + (k * _count),
                _count,
                Normal(mean, factor[k][k]),
                values => mean + (factor[k][k] * Innovations(values, first)[k]));
            innovations[k] = (z - mean) / factor[k][k];
        }

        return [.. root.Select(row => Combine(Enumerable.Range(0, row.Length), l => row[l], l => innovations[l]))];
    }

    // Σ weight·vector, without the weights that are 0 in an uncorrelated term.
    private static Vector Combine(IEnumerable<int> indices, Func<int, Real> weight, Func<int, Vector> vector) =>
        indices.Where(i => !weight(i).Equals(default)).Select(i => weight(i) * vector(i)).Aggregate((a, b) => a + b);

    // C⁻¹·right, by forward substitution.
    private static Vector[] Solved(Vector[][] lower, Vector[] right)
    {
        var solution = new Vector[right.Length];
        for (var k = 0; k < right.Length; k++)
        {
            var rest = right[k];
            for (var l = 0; l < k; l++)
            {
                rest -= lower[k][l] * solution[l];
            }

            solution[k] = rest / lower[k][k];
        }

        return solution;
    }

    // An element of Tier.Evidence, with the inner terms integrated out at their present covariances, not the pilot's.
    private Vector Evidence(int row, int column)
    {
        var key = (Math.Min(row, column), Math.Max(row, column));
        return _evidence.TryGetValue(key, out var known)
            ? known
            : _evidence[key] = inner?.Remainder(row, column) ?? tier.Evidence.Across(row, column);
    }

    // An element of the Schur complement, summed over the groups that lie in each of the next term's.
    private Vector Remainder(int row, int column)
    {
        Vector[] Whitened(int outer) =>
            Solved(Factor, [.. root.Select((_, k) => Transposed(k, 1, l => Evidence(l, _width + outer)))]);
        var explained = Whitened(row).Zip(Whitened(column), (a, b) => a * b).Aggregate((a, b) => a + b);
        var remainder = Evidence(_width + row, _width + column) - (strength * explained);
        return remainder.Zip(tier.Outer[0].Groups).GroupBy(entry => entry.Second, entry => entry.First)
            .OrderBy(parent => parent.Key).Select(parent => Sum(parent)).ToArray();
    }

    // Row k of L′ times a column, with each element of L scaled.
    private Vector Transposed(int k, Real scale, Func<int, Vector> column) =>
        Combine(Enumerable.Range(k, _width - k), l => root[l][k].Equals(default) ? 0 : scale * root[l][k], column);

    private Vector[][] PrecisionFactor()
    {
        var factor = new Vector[_width][];
        foreach (var k in Enumerable.Range(0, _width))
        {
            factor[k] = new Vector[k + 1];
            Vector[] products =
                [.. Enumerable.Range(0, _width).Select(m => Transposed(k, strength, l => Evidence(l, m)))];
            for (var l = 0; l <= k; l++)
            {
                var entry = Transposed(l, 1, m => products[m]);
                for (var m = 0; m < l; m++)
                {
                    entry -= factor[k][m] * factor[l][m];
                }

                factor[k][l] = l == k ? Sqrt(entry + 1) : entry / factor[l][l];
            }
        }

        return factor;
    }

    // L′g.
    private Vector[] Pulls(IReadOnlyList<Vector> outside)
    {
        var gradients = new Vector[_width];
        for (var k = 0; k < _width; k++)
        {
            gradients[k] = Evidence(k, tier.Evidence.Size - 1);
            for (var m = 0; m < outside.Count; m++)
            {
                gradients[k] -= Evidence(k, _width + m) * outside[m];
            }
        }

        return [.. Enumerable.Range(0, _width).Select(k => Transposed(k, strength, l => gradients[l]))];
    }

    // L⁻¹b.
    private Vector[] Innovations(double[] values, int first) => Solved(
        [.. root.Select(row => Array.ConvertAll(row, entry => (Vector)entry))],
        [.. Enumerable.Range(0, _width).Select(k => (Vector)values.AsSpan(first + (k * _count), _count).ToArray())]);
}
