using Poise.Modeling.Compiler;

namespace Poise.Modeling.Centring;

/// <summary>Measures what the data say of each effect, at points from the bulk, and picks groups to recentre.</summary>
internal sealed class EvidenceGauge
{
    private const int FewestDraws = 40, MostValues = 4_000_000, DrawsToJudge = 12;

    // In the data's share of an effect's precision. Centring is as good as any above the first, and none below the
    // second; there the cheaper form, as written, is kept.
    private const double NearlyAllData = 0.95, LittleData = 0.3;

    private const int MostTurned = 100;

    private readonly Hierarchy _hierarchy;

    // A row for each quantity, with its value at every draw.
    private readonly double[][] _locations, _precisions, _values, _pulls, _shared;
    private readonly Dictionary<Real, double[]> _parts = [];

    private EvidenceGauge(Hierarchy hierarchy, IEnumerable<double[]> points)
    {
        var (effects, count) = ((_hierarchy = hierarchy).Effects, hierarchy.Effects.Count);
        Real[] parts = [.. effects.Select(e => e.Location), .. effects.Select(e => e.Factor), .. hierarchy.Precisions];
        var (ofParts, ofPulls) = (Routine.Computing(hierarchy.Definition.Graph, parts), PullsInCentredForm());
        List<double[]> draws = [];
        foreach (var point in points)
        {
            double[] own = new double[parts.Length], centred = [.. point], gradient = new double[point.Length];
            ofParts.Compute(point, own);
            foreach (var (i, effect) in effects.Index().Where(entry => !entry.Item.IsCentred))
            {
                centred[effect.Coordinate] = own[i] + (own[count + i] * point[effect.Coordinate]);
            }

            var isInside = double.IsFinite(ofPulls.Sum(centred, gradient));
            double[] draw =
            [
                .. effects.Select(e => centred[e.Coordinate]), .. effects.Select(e => gradient[e.Coordinate]),
                .. own, .. hierarchy.Shared.Select(i => point[i]),
            ];
            draws.AddRange(isInside && Array.TrueForAll(draw, double.IsFinite) ? [draw] : []);
        }

        var next = 0;
        double[][] Rows(int rows) =>
            [.. Enumerable.Range((next += rows) - rows, rows).Select(i => draws.Select(draw => draw[i]).ToArray())];
        (_values, _pulls, var partRows, _shared) =
            (Rows(count), Rows(count), Rows(parts.Length), Rows(hierarchy.Shared.Length));
        (_locations, _precisions) = (partRows[..count], partRows[(2 * count)..]);
        foreach (var (part, row) in parts.Zip(partRows))
        {
            _parts[part] = row;
        }
    }

    private int Draws => _values[0].Length;

    /// <summary>The numbers of each group's evidence, or none if all are best left as written.</summary>
    public static double[] Choose(Hierarchy hierarchy, IReadOnlyList<double[]> points)
    {
        var affordable = Math.Min(points.Count, MostValues / Math.Max(1, hierarchy.Effects.Count));
        if (hierarchy.Effects.Count == 0 || affordable < FewestDraws)
        {
            return [];
        }

        var gauge = new EvidenceGauge(
            hierarchy, Enumerable.Range(0, affordable).Select(i => points[(int)((long)i * points.Count / affordable)]));
        var groups = 2 * gauge.Draws < affordable ? [] : gauge.Judged(gauge.Fitted());
        return groups.Exists(group => group.IsRecentred) ? [.. groups.SelectMany(group => group.Numbers())] : [];
    }

    // With every effect as an input, the gradient is each one's own pull, with all the others held.
    private Routine PullsInCentredForm()
    {
        var copy = new GraphCopy(_hierarchy.Definition.Graph);
        foreach (var effect in _hierarchy.Effects.Where(effect => !effect.IsCentred))
        {
            var ((spread, location, factor, _), value) = (effect, copy.Inputs[effect.Coordinate]);
            copy.Replace(spread.Input, [location, factor], () => (value - copy.Of(location)) / copy.Of(factor));
        }

        var terms = copy.All(_hierarchy.Pulls);
        copy.Graph.Close();
        return Routine.Summing(copy.Graph, terms);
    }

    private List<GroupEvidence> Fitted() =>
    [
        .. Enumerable.Range(0, _values.Length).GroupBy(i => _hierarchy.Effects[i].Spread.Declaration)
            .Select(members => Fitted([.. members])),
    ];

    private GroupEvidence Fitted(int[] members)
    {
        var (values, effects) = (Array.ConvertAll(members, i => _values[i]), _hierarchy.Effects);
        double[][] Pulls(int c) => Array.ConvertAll(
            members, i => c < 0 ? _pulls[i] : [.. _pulls[i].Zip(_precisions[c], (pull, root) => pull / (root * root))]);
        var choices = Enumerable.Range(-1, _precisions.Length + 1).ToList();
        var best = choices.Select(c => (Precision: c, Fit: PullFit.Of(values, Pulls(c), _shared), Axes: (double[])[]))
            .MinBy(trial => trial.Fit.Misfit);

        // Effects that share one scale, and stand alone, can be turned without changing their prior's form.
        var mayTurn = members.Length is > 1 and <= MostTurned && 2 * (members.Length + _shared.Length) < Draws
            && members.All(i => effects[i].IsOutermost && effects[i].Factor.Equals(effects[members[0]].Factor))
            && members.All(i => effects[i].Unit == effects[members[0]].Unit && effects[i].Readings is null)
            && !effects.Exists(effect => members.Contains(effect.Parent));
        if (mayTurn && best.Fit.Misfit > PullFit.Faultless + PullFit.ClearGain)
        {
            var turned = choices.Select(c => (Precision: c, Both: PullFit.Turned(values, Pulls(c), _shared)))
                .MinBy(trial => trial.Both.Fit.Misfit);
            var isBetter = turned.Both.Fit.Misfit < best.Fit.Misfit - PullFit.ClearGain;
            best = isBetter ? (turned.Precision, turned.Both.Fit, turned.Both.Axes) : best;
        }

        Evidence Of(int i, int place) => best.Fit.Of(place) with
        {
            Location = _locations[i].Average(),
            Slope = effects[i].Parent is >= 0 and var parent ? PullFit.Slope(_locations[i], _values[parent]) : 0,
        };
        int[] shared = [.. best.Fit.Taken.Select(k => _hierarchy.Shared[k])];
        double[] means = [.. best.Fit.Taken.Select(k => _shared[k].Average())];
        return new(best.Precision, shared, means, [.. members.Select(Of)]) { Axes = best.Axes };
    }

    private List<GroupEvidence> Judged(List<GroupEvidence> groups)
    {
        double[] Shares(int draw)
        {
            Real At(Real part) => _parts[part][draw];
            var totals = Conditional.Of(_hierarchy, groups, At, _ => 0);
            return [.. totals.Zip(_hierarchy.Effects, (total, e) => 1 - (1 / total.Gain(e.Scale(At)).Number))];
        }

        var shares = Enumerable.Range(0, DrawsToJudge).Select(k => Shares(k * Draws / DrawsToJudge)).ToList();
        var end = 0;
        return groups.ConvertAll(group =>
        {
            var members = (end..(end += group.Each.Length));
            var means = shares.ConvertAll(atDraw => atDraw[members].Average());
            var effects = _hierarchy.Effects[members];
            var isRead = effects.TrueForAll(e => e.Readings is not null) && effects.Exists(e => e.IsReadVariously);
            var isWorth = isRead || group.Axes.Length > 0
                || (effects[0].IsCentred ? means.Min() < NearlyAllData : means.Average() > LittleData);
            return group with { IsRecentred = isWorth, IsRead = isRead };
        });
    }
}
