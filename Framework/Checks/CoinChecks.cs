using MathNet.Numerics.Statistics;
using Poise.Spaces;
using static Poise.Wording;

namespace Poise.Checks;

/// <summary>Whether what a coin target says of its factors and its parameters is true.</summary>
/// <param name="target">The target.</param>
/// <param name="space">Its space.</param>
/// <param name="freePoints">Points in the bulk.</param>
internal sealed class CoinChecks(ICoinTarget target, ParameterSpace space, Func<double[][]> freePoints)
{
    private const int Flips = 2000, FlipsCompared = 50;

    private double[][] Points => field ??= Array.ConvertAll(freePoints(), space.Point);

    public IEnumerable<Check> All()
    {
        if (target is IFactoredCoinTarget factored)
        {
            yield return new("factors", () => FindFactorFailure(factored));
        }

        if (space.Parameters.Any(parameter => !parameter.AffectsCoin))
        {
            yield return new("coin-free parameters", FindHiddenDependence);
        }
    }

    // The tree flips the factors' coins, and every other factory the whole one. A target may have written both.
    private string? FindFactorFailure(IFactoredCoinTarget factored)
    {
        var (random, whole, products) = (new RandomSource(7), new RunningStatistics(), new RunningStatistics());
        for (var flip = 0; flip < Flips; flip++)
        {
            var (point, product) = (Points[flip % Points.Length], 1.0);
            for (var factor = 0; factor < factored.Factors; factor++)
            {
                var heads = factored.HeadsProbability(point, factor, random);
                if (!(heads >= 0 && heads <= 1))
                {
                    return $"the bound of factor {factor} does not hold at {space.Describe(space.Free(point))}: "
                        + $"its coin's probability is {Number(heads)}.";
                }

                product *= heads;
            }

            products.Push(product);
            whole.Push(target.HeadsProbability(point, random));
        }

        var error = Math.Sqrt((whole.Variance + products.Variance + (1.0 / Flips)) / Flips);
        return Math.Abs(whole.Mean - products.Mean) <= Check.Tolerance * error
            ? null
            : $"the whole coin lands heads {Number(whole.Mean, 3)} of the time, but all the factors' coins together "
                + $"{Number(products.Mean, 3)}. Remove your own whole coin: it follows from the factors.";
    }

    private string? FindHiddenDependence()
    {
        double[] Heads(double[] point)
        {
            var random = new RandomSource(8);
            double Flip(int flip) => target is IFactoredCoinTarget factored
                ? factored.HeadsProbability(point, flip % factored.Factors, random)
                : target.HeadsProbability(point, random);
            return [.. Enumerable.Range(0, FlipsCompared + ((target as IFactoredCoinTarget)?.Factors ?? 0))
                .Select(Flip)];
        }

        bool Matters(int index) => Points.Zip(Points.Skip(1)).Any(pair =>
        {
            double[] changed = [.. pair.First];
            changed[index] = pair.Second[index];
            return double.IsFinite(target.LogBound(changed)) && !Heads(changed).SequenceEqual(Heads(pair.First));
        });

        var wrong = space.Parameters.Where((parameter, i) => !parameter.AffectsCoin && Matters(i)).FirstOrDefault();
        return wrong is not null
            ? $"the coin changes with \"{wrong.Name}\", whose AffectsCoin is false. Its block would sample the "
                + "bound alone."
            : null;
    }
}
