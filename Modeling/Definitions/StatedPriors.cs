using Poise.Modeling.Distributions;

namespace Poise.Modeling.Definitions;

/// <summary>
/// Finds the priors that are written as terms: <c>AddLogDensity(Normal(m, s).LogDensity(x))</c> for a flat x. That is
/// how a series is stated all at once, and it says as much of x's size and centring as a declared prior does.
/// </summary>
internal static class StatedPriors
{
    /// <summary>In the order of their coordinates. Each could have been declared, given the ones before it.</summary>
    public static List<Unknowns.Spread> Of(Definition definition)
    {
        var (graph, unknowns) = (definition.Graph, definition.Unknowns);
        if (graph.Densities.Count == 0)
        {
            return [];
        }

        var flat = Flat(unknowns).ToDictionary(each => each.Coordinate, each => each.Declaration);
        List<Unknowns.Spread> stated = [];
        foreach (var (index, term) in definition.Terms.Index())
        {
            if (graph.Densities.TryGetValue(term.Node, out var of) && flat.Remove(graph[of.Input].A, out var declared))
            {
                stated.Add(
                    new(new(graph, of.Input), Real.At(graph, of.Location), Real.At(graph, of.Scale), index, declared));
            }
        }

        var dependent = stated.Concat(unknowns.Spreads).Where(spread => !spread.IsFixed);
        var latest = graph.Latest(dependent.Select(each => (each.Input.Node, each.Input.Node)));
        return
        [
            .. stated.Where(each => Math.Max(latest[each.Location.Node], latest[each.Scale.Node]) < each.Input.Node)
                .OrderBy(each => each.Input.Node),
        ];
    }

    private static IEnumerable<(int Coordinate, int Declaration)> Flat(Unknowns unknowns) =>
        unknowns.Declarations.Index().SelectMany(declared => unknowns.Blocks
            .Skip(declared.Item.FirstBlock).Take(declared.Item.Count)
            .TakeWhile(block => block.Prior is Lone { IsProper: false, HasBound: false })
            .Select(block => (block.FirstCoordinate, declared.Index)));
}
