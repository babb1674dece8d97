using Poise.Hosting.Data;

namespace Poise.Hosting.Config;

/// <summary>
/// One <c>--set key.path=value</c>, on its way down a config. Whether what is left of its path is further keys or one
/// name, such as <c>Sepal.Length</c>, is known only when the option is bound, so the config keeps both readings.
/// </summary>
/// <param name="Assignment">As it was typed.</param>
/// <param name="Path">What is left of the path, with the separator before it.</param>
/// <param name="Value">What follows the first equals sign.</param>
internal sealed record ConfigOverride(string Assignment, string Path, ConfigNode Value)
{
    private const string Usage = "write it as key.path=value, such as target.dimension=10.";

    private static readonly char[] Separators = ['.', '[', ':'];

    private string Place => PlaceOf(Assignment);

    /// <summary>A list's item is <c>key[0]</c> or <c>key.0</c>.</summary>
    public static ConfigNode Apply(ConfigNode root, string assignment) =>
        assignment.Split('=', 2) is [var path, var text] && path.Count(Separators.Contains) < Limits.ConfigNesting
            ? new ConfigOverride(assignment, $".{path}", Parse(text, assignment)).ApplyTo(root).Checked()
            : throw new InputException(PlaceOf(assignment), Usage);

    /// <summary>Reads the rest of the path as one name: <c>.name</c>, <c>[name]</c> or <c>["name"]</c>.</summary>
    public (string Name, ConfigNode Value) ByName()
    {
        // The value is a number or a word, so any earlier equals sign is the name's, as in Age<=25.
        var (first, last) = (Assignment.IndexOf('='), Assignment.LastIndexOf('='));
        var path = (Path + Assignment[first..last]).TrimEnd();
        var name = (path is ['[', .. var inside, ']'] ? inside : path[1..]).Trim();
        return (
            Unicode.Compose(name is ['"', .., '"'] ? Parse(name, Assignment).Checked().Text! : name),
            Parse(Assignment[(last + 1)..], Assignment));
    }

    private static string PlaceOf(string assignment) => $"--set {assignment}";

    // JSON if it starts as JSON does, and otherwise plain text.
    private static ConfigNode Parse(string text, string assignment)
    {
        if (text is not ("null" or ['{' or '[' or '"', ..]))
        {
            return new() { Text = text, IsOverride = true };
        }

        try
        {
            var wrapper = ConfigReader.FromJson($"{{\"value\":{text}\n}}", PlaceOf(assignment), isOverride: true);
            return wrapper.Members is [var only]
                ? only.Value
                : throw new InputException(PlaceOf(assignment), "gives more than one value. Use --set for each.");
        }
        catch (InputException error)
        {
            return new() { Fault = error.Problems[0] };
        }
    }

    private ConfigNode ApplyTo(ConfigNode node)
    {
        if (Path.Length == 0)
        {
            return Value;
        }

        if (node.Fault is not null)
        {
            return node;
        }

        var end = Path.IndexOfAny(Separators, 1) is > 0 and var next ? next : Path.Length;
        var key = Path[1..end].Replace("]", "").Trim();
        var index = ConfigNode.IndexOf(key);

        // A bare name or path becomes the object that it is short for.
        if (!string.IsNullOrEmpty(node.Text))
        {
            node = index is null ? ConfigNode.Of([new(Binder.ShorthandKey, node)]) : ConfigNode.List([node]);
        }

        if (node.IsList && !(index <= node.Children.Count))
        {
            var count = node.Children.Count;
            return count == 1 && index is null
                ? node.With("0", ApplyTo(node.Children["0"]))
                : Faulty(
                    $"\"{key}\" is no place in a list of {count}. "
                    + $"Give an index from 0 to {count}, or set the whole list.");
        }

        var rest = this with { Path = Path[end..] };
        var child = key.Length == 0 ? Faulty(Usage) : rest.ApplyTo(node.Children.GetValueOrDefault(key) ?? new());
        return node.With(this, key, child);
    }

    private ConfigNode Faulty(string message) => new() { Fault = new(Place, message) };
}
