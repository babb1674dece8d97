using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Poise.Hosting.Files;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Checkpoints;

/// <summary>Which experiment a folder's checkpoints belong to.</summary>
internal sealed record Manifest
{
    public const int CurrentVersion = Persistence.Archive.CurrentVersion;

    /// <summary>How an object of options is shown. Its members are compared, and not which there are.</summary>
    private const string Options = "an object";

    /// <summary>Keys that may grow when a run is resumed.</summary>
    private static readonly string[] Lengths = ["iterations", "replications"];

    /// <summary>Keys that no step depends on.</summary>
    public static readonly IReadOnlyList<string> Incidental =
        ["description", "plugins", "maxRounds", "checkpointSeconds", "stop"];

    public int FormatVersion { get; init; } = CurrentVersion;

    /// <summary>The resolved config, with null for what is unset.</summary>
    public required JsonObject Config { get; init; }

    public IReadOnlyList<PluginStamp> Plugins { get; init; } = [];

    public IReadOnlyList<InputStamp> Inputs { get; init; } = [];

    /// <summary>From planning, for a merge to repeat.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public Shard? Shard { get; init; }

    /// <summary>The kind's <see cref="Checkpoints.Outline"/>, which only the kind can read whole.</summary>
    public JsonObject? Outline { get; init; }

    /// <summary>Stands in each unit's checkpoint, so that one copied from another experiment is not taken for this one's. Set when first stored.</summary>
    public string? Id { get; init; }

    [JsonIgnore]
    public string Kind => (string)Config["kind"]!;

    /// <summary>The units' length after warm-up. A stopping rule takes it past the config's.</summary>
    [JsonIgnore]
    public long Iterations => (long)Outline!["iterations"]!;

    [JsonIgnore]
    public int Units => (int)Outline!["units"]!;

    [JsonIgnore]
    public long Warmup => (long)Outline!["warmup"]!;

    public Manifest WithIterations(long iterations)
    {
        var outline = Outline!.DeepClone().AsObject();
        outline["iterations"] = iterations;
        return this with { Outline = outline };
    }

    public string ComputeId()
    {
        var leaves = Leaves().Where(leaf => !Lengths.Contains(leaf.Key[2..])).Select(leaf => $"{leaf.Key}={leaf.Value.Identity}");
        return $"{Checksum.OfText(string.Join('\n', leaves.Concat(Plugins.Select(plugin => plugin.Checksum)))):x16}";
    }

    /// <summary>The manifest under which this run goes on with a new plan.</summary>
    /// <exception cref="InputException">The plan is for another experiment.</exception>
    public Manifest ContinuedAs(Manifest next, string folder)
    {
        const string Refusal =
            "holds another experiment, so it cannot be resumed. Undo the change, choose another folder, or start again with --overwrite.";
        List<Problem> changes = [.. Differences(next, mayGrow: true)];
        if (Shard != next.Shard)
        {
            changes.Add(new("--shard", $"was {Shard?.ToString() ?? "not given"} and is now {next.Shard?.ToString() ?? "not given"}."));
        }

        return changes.Count == 0
            ? next.WithIterations(Math.Max(Iterations, next.Iterations)) with { Id = Id }
            : throw new InputException([.. changes, new(folder, Refusal)]);
    }

    /// <summary>What makes <paramref name="other"/> another experiment. A data file may move, and a later release may add keys.</summary>
    public IEnumerable<Problem> Differences(Manifest other, bool mayGrow)
    {
        var (mine, theirs) = (Leaves(), other.Leaves());
        List<string> reported = [];
        foreach (var (place, was) in mine)
        {
            var hasGrown = mayGrow && Lengths.Contains(place[2..]) && (long?)other.Config[place[2..]] > (long?)Config[place[2..]];
            if (theirs.TryGetValue(place, out var now) && Differ(was.Identity, now.Identity) && !hasGrown
                && !reported.Exists(outer => place.StartsWith(outer, StringComparison.Ordinal)))
            {
                reported.AddRange($"{place}.", $"{place}[");
                var hint = mayGrow && Lengths.Contains(place[2..]) ? " A run can only be made longer." : "";
                yield return new(place, was.Shown == now.Shown ? $"the file {now.Shown} has changed." : $"was {was.Shown} and is now {now.Shown}.{hint}");
            }
        }

        foreach (var plugin in Plugins.Where(plugin => other.Plugins.Any(namesake => namesake.Name == plugin.Name && namesake.Checksum != plugin.Checksum)))
        {
            yield return new("", $"The plugin \"{plugin.Name}\" has changed: {plugin.Assembly}.dll is another build.");
        }
    }

    private static bool Differ(string was, string now)
    {
        var areOptions = (was == Options && now.StartsWith(Options, StringComparison.Ordinal))
            || (now == Options && was.StartsWith(Options, StringComparison.Ordinal));
        return was != now && !areOptions;
    }

    private OrderedDictionary<string, (string Shown, string Identity)> Leaves()
    {
        OrderedDictionary<string, (string, string)> leaves = [];
        void Visit(string place, JsonNode? node)
        {
            var shown = node switch
            {
                null => "not set",
                JsonArray items => $"a list of {items.Count}",
                JsonObject members when members["type"] is { } type => Json.Text(type),

                // Values by name have no nulls to stand for what is left out, so their names are part of what they are.
                JsonObject members when members.All(member => member.Value is not null) =>
                    $"an object with {string.Join(", ", members.Select(member => member.Key).Order(StringComparer.Ordinal))}",
                JsonObject => Options,
                _ => Json.Text(node),
            };
            var path = node is JsonValue value && value.TryGetValue(out string? text) ? text : null;
            leaves[place] = (shown, Inputs.FirstOrDefault(input => input.Path == path)?.Checksum ?? shown);
            var children = node is JsonArray list
            ? list.Select((item, i) => ($"[{i}]", item))
            : (node as JsonObject ?? []).Select(member => ($".{member.Key}", member.Value));
            foreach (var (key, child) in children)
            {
                Visit(place + key, child);
            }
        }

        foreach (var (key, node) in Config.Where(member => !Incidental.Contains(member.Key)))
        {
            Visit($"$.{key}", node);
        }

        return leaves;
    }
}

/// <summary>A data file that a run read.</summary>
internal sealed record InputStamp(string Path, string Checksum);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(Manifest))]
internal sealed partial class ManifestJson : JsonSerializerContext;
