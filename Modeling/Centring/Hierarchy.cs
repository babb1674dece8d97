using Poise.Modeling.Definitions;
using Poise.Modeling.Graphs;

namespace Poise.Modeling.Centring;

/// <summary>Finds the effects of a definition in its graph.</summary>
internal sealed class Hierarchy
{
    // One or two parameters with a fixed prior make no funnel worth the name.
    private const int FewestOthers = 3, MostPrecisions = 3, MostShared = 24;

    private readonly Graph _graph;

    public Hierarchy(Definition definition)
    {
        (Definition, _graph) = (definition, definition.Graph);
        List<Unknowns.Spread> spreads =
            [.. definition.Unknowns.Spreads.Concat(StatedPriors.Of(definition)).OrderBy(spread => spread.Input.Node)];
        var users = new Users(_graph, TermsWithout(spreads.Where(spread => spread.IsFixed)));
        var observers = new Users(_graph, TermsWithout(spreads));
        Effect Of(Unknowns.Spread spread)
        {
            var isStandard = spread.Scale.IsConstant && spread.Location.Is(0);
            var (location, factor, value) =
                (isStandard ? users.Scaling(spread.Input) : null) ?? (spread.Location, spread.Scale, spread.Input);
            return new(spread, location, factor, value) { Readings = observers.Readings(value) };
        }

        // A fixed scale makes no funnel, unless the observations' own precision varies.
        static bool MayFunnel(Effect effect) => !effect.Factor.IsConstant || effect.IsReadVariously;
        static List<Effect> Kept(IEnumerable<Effect> effects) =>
        [
            .. effects.Where(MayFunnel).GroupBy(effect => effect.Spread.Declaration)
                .SelectMany(all => all.Count() < FewestOthers ? all.Where(e => !e.Spread.Scale.IsConstant) : all),
        ];
        var candidates = Kept(spreads.Select(Of));
        var latest = Latest(candidates);
        bool IsOfOthers(Reading reading) => reading.Parts.Any(part => latest[part.Node] > 0);
        candidates.FindAll(effect => effect.Readings?.Any(IsOfOthers) == true).ForEach(e => e.Readings = null);
        Effects = Kept(candidates);
        if (Effects.Count > 0)
        {
            Relate(observers);
        }
    }

    public Definition Definition { get; }

    /// <summary>In the order of their coordinates.</summary>
    public List<Effect> Effects { get; }

    /// <summary>The terms of the log density but for the effects' priors: all that pulls on them.</summary>
    public Real[] Pulls { get; private set; } = [];

    /// <summary>The commonest 1/σ of its normal observations, among those that depend on no effect.</summary>
    public Real[] Precisions { get; private set; } = [];

    /// <summary>A few coordinates that are no effects, and may trade off against them: intercepts above all.</summary>
    public int[] Shared { get; private set; } = [];

    private Real[] TermsWithout(IEnumerable<Unknowns.Spread> spreads)
    {
        var left = spreads.Select(spread => spread.Term).ToHashSet();
        return [.. Definition.Terms.Where((_, i) => !left.Contains(i))];
    }

    // For each node, the latest of some effects that it depends on, counted from 1.
    private int[] Latest(List<Effect> effects) =>
        _graph.Latest(effects.Select((effect, index) => (effect.Spread.Input.Node, index + 1)));

    private void Relate(Users observers)
    {
        var latest = Latest(Effects);

        foreach (var (index, effect) in Effects.Index())
        {
            var parent = latest[effect.Location.Node] - 1;
            effect.Parent = parent < index && latest[effect.Factor.Node] == 0 ? parent : -1;
            effect.IsOutermost = parent < 0 && latest[effect.Factor.Node] == 0;
        }

        Pulls = TermsWithout(Effects.Select(effect => effect.Spread));
        var precisions = observers.Nodes.Where(node => _graph[node].Op == Op.SquaredScore)
            .Select(node => _graph[node].C).Where(node => _graph[node].Op != Op.Constant && latest[node] == 0)
            .CountBy(node => node);
        Precisions =
            [.. precisions.OrderByDescending(p => p.Value).Take(MostPrecisions).Select(p => new Real(_graph, p.Key))];

        var (unknowns, own) = (Definition.Unknowns, Effects.Select(effect => effect.Coordinate).ToHashSet());
        int[] firsts =
        [
            .. unknowns.Declarations.Where(declaration => declaration.FirstBlock < unknowns.Blocks.Count)
                .Select(declaration => unknowns.Blocks[declaration.FirstBlock].FirstCoordinate),
            _graph.InputCount,
        ];
        var declared = firsts.Zip(firsts.Skip(1), (first, end) => Enumerable.Range(first, end - first).ToArray());
        Shared =
        [
            .. declared.Where(places => places.Length <= MostShared).OrderBy(places => places.Length)
                .SelectMany(places => places).Where(place => !own.Contains(place)).Take(MostShared),
        ];
    }
}
