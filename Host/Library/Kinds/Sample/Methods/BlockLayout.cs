using Poise.Spaces;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>A block's coordinates, with what the config says of it.</summary>
/// <param name="Indices">In rising order.</param>
/// <param name="Keys">Its keys.</param>
/// <param name="Place">Where a problem with it is reported.</param>
/// <param name="Exact">Its number among the target's exact blocks, if it is to be drawn.</param>
internal sealed record LaidBlock(int[] Indices, ParameterBlock Keys, string Place, int? Exact)
{
    public string Name => Wording.List(Keys.Parameters);
}

/// <summary>Puts each parameter in one block, and decides which blocks the target draws.</summary>
internal sealed class BlockLayout
{
    private readonly SampleExperiment _experiment;
    private readonly ParameterSpace _space;
    private readonly PlanChecks _checks;
    private readonly List<int[]> _offered;
    private readonly HashSet<int> _taken = [];

    /// <param name="experiment">The experiment.</param>
    /// <param name="space">Its target's space.</param>
    /// <param name="checks">Collects the problems.</param>
    public BlockLayout(SampleExperiment experiment, ParameterSpace space, PlanChecks checks)
    {
        (_experiment, _space, _checks) = (experiment, space, checks);
        var offered =
            checks.Ask(experiment.Target, () => (experiment.Target.Instance as IConditionalTarget)?.ExactBlocks ?? []);
        _offered = [.. offered.Select(names => Indices(names, experiment.Target.Place))];
    }

    /// <param name="objection">Why no block can be drawn exactly, if that is so.</param>
    public List<LaidBlock> Lay(string? objection)
    {
        List<LaidBlock> blocks =
            [.. (_experiment.Blocks ?? []).Select((keys, i) => Given(keys, $"$.blocks[{i}]", objection))];
        _checks.Binder.ThrowIfAny();
        var given = blocks.Count;
        foreach (var (number, indices) in objection is null ? _offered.Index() : [])
        {
            if (!indices.Any(_taken.Contains))
            {
                blocks.Add(Added(indices, number));
            }
        }

        var rest = Enumerable.Range(0, _space.Dimension).Except(_taken).ToLookup(i => _space.Parameters[i].IsInteger);
        blocks.AddRange(rest[false].Any() ? [Added([.. rest[false]], exact: null)] : []);
        blocks.AddRange(rest[true].Select(i => Added([i], exact: null)));
        if (given > 0 && blocks.Count > given)
        {
            var names = blocks.Skip(given).SelectMany(block => block.Keys.Parameters);
            _checks.Remarks.Note($"No block names {Wording.List(names)}, so further blocks were added.");
        }

        return blocks;
    }

    private LaidBlock Added(int[] indices, int? exact)
    {
        _taken.UnionWith(indices);
        return new(
            indices, new() { Parameters = [.. indices.Select(i => _space.Parameters[i].Name)] }, "$.blocks", exact);
    }

    private LaidBlock Given(ParameterBlock keys, string place, string? objection)
    {
        var indices = Indices(keys.Parameters, $"{place}.parameters");
        _checks.Require(keys.Parameters.Count > 0, $"{place}.parameters", "is empty. Name at least one parameter.");
        var repeated = indices.Where(i => !_taken.Add(i)).Select(i => _space.Parameters[i].Name).ToList();
        _checks.Require(
            repeated.Count == 0,
            $"{place}.parameters",
            $"an earlier block already has {Wording.List(repeated)}. Put each parameter in one block.");

        var number = _offered.FindIndex(offered => offered.SequenceEqual(indices));
        var refusal = objection ?? (number < 0 ? NotOffered() : null);
        if (keys.Exact == true)
        {
            _checks.Require(refusal is null, $"{place}.exact", $"{refusal} Remove \"exact\".");
            _checks.Require(
                !keys.HasOwnSampler,
                $"{place}.exact",
                "an exact draw has no proposal, rule or scale. Remove those keys.");
        }

        return new(indices, keys, place, refusal is null && (keys.Exact ?? !keys.HasOwnSampler) ? number : null);
    }

    private string NotOffered()
    {
        var offers = _offered.Select(indices => $"({Wording.List(indices.Select(i => _space.Parameters[i].Name))})");
        return _offered.Count == 0
            ? $"\"{_experiment.Target.Name}\" draws no block exactly: it is no {nameof(IConditionalTarget)}."
            : $"\"{_experiment.Target.Name}\" draws only these blocks exactly: {Wording.List(offers)}.";
    }

    private int[] Indices(IReadOnlyList<string> names, string place)
    {
        foreach (var unknown in names.Where(name => _space.IndicesOf(name).Length == 0))
        {
            var choices = _space.Parameters.Select(parameter => parameter.Name.Split('[')[0]).Distinct();
            _checks.Binder.Fail(place, $"there is no parameter \"{unknown}\". {Wording.Suggest(unknown, choices)}");
        }

        return [.. names.SelectMany(_space.IndicesOf).Distinct().Order()];
    }
}
