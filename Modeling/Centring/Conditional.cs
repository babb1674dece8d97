namespace Poise.Modeling.Centring;

/// <summary>
/// All that the data say of an effect x = m + s·z, by its own rows and through its children: a log likelihood with the
/// slope Pull − Precision·(x − Mean). Given m and s, z is then about normal with the precision P = 1 + Precision·s²,
/// and u = √P·(z − its mean) is about standard normal whatever s is. Chains move in u. With no data that is the
/// non-centred form, and with much the centred one. It is what a regression's group effects do, one effect at a time.
/// </summary>
internal record struct Conditional(double Mean, Real Precision, Real Pull)
{
    /// <param name="hierarchy">The effects.</param>
    /// <param name="groups">The evidence on them, in the same order.</param>
    /// <param name="at">Gives an expression of the definition that depends on no effect.</param>
    /// <param name="input">A shared coordinate.</param>
    public static Conditional[] Of(
        Hierarchy hierarchy, List<GroupEvidence> groups, Func<Real, Real> at, Func<int, Real> input)
    {
        List<Conditional> own = [];
        foreach (var group in groups)
        {
            Real[] offsets = [.. group.Shared.Select((coordinate, k) => input(coordinate) - group.Means[k])];
            Real Weighed(Real value) =>
                group.Precision < 0 ? value : Square(at(hierarchy.Precisions[group.Precision])) * value;
            Real Pull(Evidence e) =>
                offsets.Zip(e.Trades).Aggregate((Real)e.Pull, (sum, trade) => sum + (trade.Second * trade.First));
            foreach (var e in group.Each)
            {
                own.Add(group.IsRead
                    ? Read(hierarchy.Effects[own.Count].Readings!, e.Mean, at)
                    : new(e.Mean, Weighed(e.Precision), Weighed(Pull(e))));
            }
        }

        // Each child is integrated out, from the last: along a series, this is the backward information filter.
        var (all, evidence) = (own.ToArray(), groups.SelectMany(group => group.Each).ToArray());
        for (var i = all.Length - 1; i >= 0; i--)
        {
            if (hierarchy.Effects[i] is { Parent: >= 0 and var parent } child)
            {
                var carried = evidence[i].Slope / all[i].Gain(child.Scale(at));
                all[parent].Precision += carried * (evidence[i].Slope * all[i].Precision);
                all[parent].Pull += carried * all[i].PullAt(evidence[i].Location);
            }
        }

        return all;
    }

    /// <summary>P.</summary>
    public readonly Real Gain(Real scale) => 1 + (Precision * Square(scale));

    /// <summary>The mean of z, times P.</summary>
    public readonly Real Shift(Real location, Real scale) => scale * PullAt(location);

    private static Conditional Read(Reading[] readings, double mean, Func<Real, Real> at)
    {
        Real precision = 0, pull = 0;
        foreach (var (observed, slope, rest, root) in readings)
        {
            var weight = at(slope) * Square(at(root));
            precision += weight * at(slope);
            pull += weight * (at(observed) - (at(rest) + (mean * at(slope))));
        }

        return new(mean, precision, pull);
    }

    private readonly Real PullAt(Real x) => Pull + (Precision * (Mean - x));
}
