namespace Poise.Hosting.Checkpoints;

/// <summary>Says what makes one manifest's experiment another than a second's.</summary>
internal static class ManifestComparison
{
    /// <summary>How an object of options is shown. Its members are compared, and not which there are.</summary>
    private const string Options = "an object";

    /// <summary>Keys that may grow when a run is resumed.</summary>
    private static readonly string[] Lengths = ["iterations", "replications"];

    /// <summary>A data file may move, and a later release may add keys.</summary>
    public static List<Problem> Differences(this Manifest was, Manifest now, bool mayGrow)
    {
        List<Problem> changes = [.. OfConfigs(was, now, mayGrow), .. OfPlugins(was, now)];

        // These follow from any change to the config, and are named only when nothing else explains them.
        return changes.Count > 0 ? changes : [.. OfVariables(was, now).Concat(OfFingerprints(was, now)).Take(1)];
    }

    /// <summary>The values that say which experiment it is, whatever its length.</summary>
    public static IEnumerable<string> Identity(Manifest manifest) =>
        Leaves(manifest).Where(leaf => !IsLength(leaf.Key)).Select(leaf => $"{leaf.Key}={leaf.Value.Identity}");

    private static bool IsLength(string place) => Lengths.Contains(place[2..]);

    private static IEnumerable<Problem> OfConfigs(Manifest earlier, Manifest later, bool mayGrow)
    {
        var theirs = Leaves(later);
        List<string> reported = [];
        foreach (var (place, was) in Leaves(earlier))
        {
            var isFreeToGrow = mayGrow && IsLength(place);
            var hasGrown = isFreeToGrow && (long?)later.Config[place[2..]] > (long?)earlier.Config[place[2..]];
            if (hasGrown || !theirs.TryGetValue(place, out var now) || !Differ(was.Identity, now.Identity)
                || reported.Exists(outer => place.StartsWith(outer, StringComparison.Ordinal)))
            {
                continue;
            }

            reported.AddRange($"{place}.", $"{place}[");
            var hint = isFreeToGrow ? " A run can only be made longer." : "";
            yield return was.Shown == now.Shown
                ? new(place, $"the file {now.Shown} has changed.")
                : new(place, $"was {was.Shown} and is now {now.Shown}.{hint}");
        }
    }

    private static IEnumerable<Problem> OfPlugins(Manifest was, Manifest now) =>
        from plugin in was.Plugins
        where now.Plugins.Any(namesake => namesake.Name == plugin.Name && namesake.Checksum != plugin.Checksum)
        select new Problem("", $"The plugin \"{plugin.Name}\" has changed: {plugin.Change()}.");

    // A sample lists its variables and counts the parameters among them. A sweep lists its parameters.
    private static IEnumerable<Problem> OfVariables(Manifest was, Manifest now)
    {
        static string Shown(JsonNode? node) => node is JsonArray names
            ? $"{names.Count} ({Wording.List(names.Select(name => $"{name}"))})"
            : $"{node}";
        return
            from key in (string[])["variables", "parameters"]
            let before = was.Outline?[key]
            let after = now.Outline?[key]
            where !JsonNode.DeepEquals(before, after)
            select new Problem("$.target", $"its {key} were {Shown(before)} and are now {Shown(after)}.");
    }

    // Format 1 has none, and a noisy function has none.
    private static IEnumerable<Problem> OfFingerprints(Manifest was, Manifest now)
    {
        var theirs = now.Fingerprints.ToLookup(print => print.Subject);
        return
            from same in was.Fingerprints.GroupBy(print => print.Subject)
            where same.Zip(theirs[same.Key]).Any(pair => !pair.First.Matches(pair.Second))
            select new Problem("", $"This has changed: {same.Key}.");
    }

    private static bool Differ(string was, string now)
    {
        var areOptions = (was == Options && now.StartsWith(Options, StringComparison.Ordinal))
            || (now == Options && was.StartsWith(Options, StringComparison.Ordinal));
        return was != now && !areOptions;
    }

    private static OrderedDictionary<string, Leaf> Leaves(Manifest manifest)
    {
        OrderedDictionary<string, Leaf> leaves = [];
        void Visit(string place, JsonNode? node)
        {
            var (shown, text) = (Show(node, manifest), TextOf(node));
            leaves[place] = new(shown, manifest.Inputs.FirstOrDefault(input => input.Path == text)?.Checksum ?? shown);
            var children = node is JsonArray list
                ? list.Select((item, i) => ($"[{i}]", item))
                : (node as JsonObject ?? []).Select(member => ($".{member.Key}", member.Value));
            foreach (var (key, child) in children)
            {
                Visit(place + key, child);
            }
        }

        foreach (var (key, node) in manifest.Config.Where(member => !Manifest.Incidental.Contains(member.Key)))
        {
            Visit($"$.{key}", node);
        }

        return leaves;
    }

    private static string Show(JsonNode? node, Manifest manifest) => node switch
    {
        null => "not set",
        JsonArray items => $"a list of {items.Count}",

        // A parameter may be called "type" too.
        JsonObject members when manifest.Plugins.Any(plugin => plugin.Name == TextOf(members["type"])) =>
            Json.Text(members["type"]!),

        // Values by name have no nulls to stand for what is left out, so their names are part of what they are.
        JsonObject members when members.All(member => member.Value is not null) =>
            $"{Options} with {string.Join(", ", members.Select(member => member.Key).Order(StringComparer.Ordinal))}",
        JsonObject => Options,
        _ => Json.Text(node),
    };

    private static string? TextOf(JsonNode? node) =>
        node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    private sealed record Leaf(string Shown, string Identity);
}
