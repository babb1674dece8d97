namespace Poise.Hosting.Config;

/// <summary>Applies <c>--set key.path=value</c>.</summary>
internal static class ConfigOverride
{
    /// <summary>The value is JSON if it starts as JSON does, and otherwise plain text. A list's element is <c>key[0]</c> or <c>key.0</c>.</summary>
    public static ConfigNode Apply(ConfigNode root, string assignment)
    {
        var place = $"--set {assignment}";
        var keys = assignment.Split('=', 2) is [var path, _] ? path.Replace("]", "").Split('.', '[', ':') : [];
        if (keys.Length is 0 or > Limits.ConfigNesting || keys.Any(string.IsNullOrWhiteSpace))
        {
            throw new InputException(place, "write it as key.path=value, such as target.dimension=10.");
        }

        var text = assignment.Split('=', 2)[1];
        var value = text is "null" or ['{' or '[' or '"', ..]
            ? ConfigReader.FromJson($"{{\"value\":{text}\n}}", place, isOverride: true)["value"] ?? new ConfigNode()
            : new ConfigNode { Text = text, IsOverride = true };
        return Set(root, [.. keys.Select(key => key.Trim())], value, place);
    }

    private static ConfigNode Set(ConfigNode node, string[] keys, ConfigNode value, string place)
    {
        if (keys is not [var key, .. var rest])
        {
            return value;
        }

        // A bare name or path becomes the object that it is short for.
        if (!string.IsNullOrEmpty(node.Text))
        {
            node = ConfigNode.IndexOf(key) is null ? ConfigNode.Of([new(Binder.ShorthandKey, node)]) : ConfigNode.List([node]);
        }

        if (node.IsList && !(ConfigNode.IndexOf(key) <= node.Children.Count))
        {
            return node.Children.Count == 1 && ConfigNode.IndexOf(key) is null
                ? Set(node, ["0", .. keys], value, place)
                : throw new InputException(
                    place,
                    $"\"{key}\" is no place in a list of {node.Children.Count}. "
                    + $"Give an index from 0 to {node.Children.Count}, or set the whole list.");
        }

        return node.With(key, Set(node[key] ?? new ConfigNode(), rest, value, place));
    }
}
