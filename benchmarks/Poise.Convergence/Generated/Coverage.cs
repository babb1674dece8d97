namespace Poise.Convergence.Generated;

/// <summary>
/// The share of a run's true values that lie in its central intervals. A vector counts as much as a scalar, or hundreds
/// of effects would hide their sd.
/// </summary>
internal sealed record Coverage(double Of50, double Of95)
{
    public static Coverage Of(Draws draws, IEnumerable<IReadOnlyDictionary<string, double>> truths)
    {
        double Rank(KeyValuePair<string, double> truth) => draws.Of(truth.Key).Average(x => x < truth.Value ? 1 : 0);
        var ranks = truths.Select(elements => elements.Select(Rank).ToList()).ToList();
        double Within(double level) =>
            ranks.Average(elements => elements.Average(rank => Math.Abs(rank - 0.5) < level / 2 ? 1 : 0));
        return new(Within(0.5), Within(0.95));
    }
}
