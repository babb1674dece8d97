using Poise.Modeling.Compiler;

namespace Poise.Modeling.Centring;

/// <summary>A model whose effects move in the coordinates of their <see cref="Conditional"/>s.</summary>
internal sealed class RecentredModel : IGradientTarget, IConstrainedTarget, IDerivingTarget, IDescribedTarget
{
    private readonly ITarget _plain;
    private readonly Hierarchy _hierarchy;
    private readonly List<GroupEvidence> _groups;
    private readonly Routine _density, _values, _reports;
    private readonly Lazy<Routine> _toPlain, _fromPlain;

    /// <param name="plain">The model as written, which has all the contracts that this has.</param>
    /// <param name="hierarchy">Its effects.</param>
    /// <param name="choice">From <see cref="EvidenceGauge.Choose"/>.</param>
    public RecentredModel(ITarget plain, Hierarchy hierarchy, double[] choice)
    {
        (_plain, _hierarchy, _groups) = (plain, hierarchy, GroupEvidence.Read(choice));
        var (definition, copy) = (hierarchy.Definition, new GraphCopy(hierarchy.Definition.Graph));
        List<Real> logJacobians = [];
        foreach (var set in Recentred(copy))
        {
            var scores = new Lazy<Real[]>(() => set.Scores(copy, logJacobians));
            Real[] needs = [.. set.Effects.SelectMany(effect => (Real[])[effect.Location, effect.Factor])];
            foreach (var (k, effect) in set.Effects.Index())
            {
                copy.Replace(effect.Spread.Input, needs, () => effect.IsCentred
                    ? copy.Of(effect.Location) + (effect.Scale(copy.Of) * scores.Value[k])
                    : effect.Unit * scores.Value[k]);
            }
        }

        var terms = copy.All([.. definition.Terms]);
        var (values, reports) =
            (copy.All(definition.Unknowns.Variables.Values), copy.All(definition.Reports.Variables.Values));
        Real[] plainPoint = [.. copy.Inputs];
        hierarchy.Effects.ForEach(effect => plainPoint[effect.Coordinate] = copy.Of(effect.Spread.Input));
        copy.Graph.Close();
        _density = Routine.Summing(copy.Graph, [.. terms, .. logJacobians]);
        (_values, _reports) = (Routine.Computing(copy.Graph, values), Routine.Computing(copy.Graph, reports));
        (_toPlain, _fromPlain) = (new(() => Routine.Computing(copy.Graph, plainPoint)), new(FromPlain));
    }

    public IReadOnlyList<Parameter> Parameters => _plain.Parameters;

    public IReadOnlyList<string> ConstrainedNames => ((IConstrainedTarget)_plain).ConstrainedNames;

    public IReadOnlyList<string> DerivedNames => ((IDerivingTarget)_plain).DerivedNames;

    public double LogDensity(ReadOnlySpan<double> point) => _density.Sum(point, []);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) => _density.Sum(point, gradient);

    public void Constrain(ReadOnlySpan<double> point, Span<double> values) => _values.Compute(point, values);

    public void Derive(ReadOnlySpan<double> point, Span<double> derived) => _reports.Compute(point, derived);

    public void Unconstrain(ReadOnlySpan<double> values, Span<double> point)
    {
        ((IConstrainedTarget)_plain).Unconstrain(values, point);
        _fromPlain.Value.Compute(point, point);
    }

    public string? NonFiniteTerm(ReadOnlySpan<double> point)
    {
        var plain = new double[point.Length];
        _toPlain.Value.Compute(point, plain);
        return ((IDescribedTarget)_plain).NonFiniteTerm(plain);
    }

    private List<EffectSet> Recentred(GraphCopy copy)
    {
        var (all, first) = (Conditional.Of(_hierarchy, _groups, copy.Of, i => copy.Inputs[i]), 0);
        List<EffectSet> sets = [];
        foreach (var group in _groups)
        {
            var members = Enumerable.Range(first, group.IsRecentred ? group.Each.Length : 0);
            sets.AddRange(members.Chunk(group.Axes.Length > 0 ? group.Each.Length : 1).Select(chunk => new EffectSet(
                Array.ConvertAll(chunk, i => _hierarchy.Effects[i]), Array.ConvertAll(chunk, i => all[i]), group)));
            first += group.Each.Length;
        }

        return sets;
    }

    private Routine FromPlain()
    {
        var copy = new GraphCopy(_hierarchy.Definition.Graph);
        Real[] point = [.. copy.Inputs];
        Recentred(copy).ForEach(set => set.WriteCoordinates(copy, point));
        copy.Graph.Close();
        return Routine.Computing(copy.Graph, point);
    }
}
