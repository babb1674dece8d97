using System.Text.Json;

namespace Poise.Hosting.Config.Shapes;

internal sealed class BooleanShape : Shape
{
    public override string Expected => "true or false";

    public override object? Bind(ConfigNode node, string place, Binder binder) =>
        bool.TryParse(node.Text, out var value) ? value : Mismatch(node, place, binder);

    public override JsonNode Write(object value, Binder binder) => (bool)value;

    public override JsonObject Schema(ConfigSchema schema) => new() { ["type"] = "boolean" };
}

internal class TextShape : Shape
{
    public override string Expected => "text";

    public override object? Bind(ConfigNode node, string place, Binder binder) =>
        node.Text ?? Mismatch(node, place, binder);

    public override JsonNode Write(object value, Binder binder) => (string)value;

    public override JsonObject Schema(ConfigSchema schema) => new() { ["type"] = "string" };
}

internal sealed class FileShape : TextShape
{
    public override string Expected => "a file's path";

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        if (node.Text is null)
        {
            return Mismatch(node, place, binder);
        }

        var file = new FileInfo(binder.Files.Resolve(node.Text, node.IsOverride));
        binder.Inputs.Add(file);
        return file;
    }

    public override JsonNode Write(object value, Binder binder) => ((FileInfo)value).FullName;
}

internal sealed class EnumShape(Type type) : Shape
{
    private readonly Dictionary<string, Enum> _values =
        Enum.GetValues(type).Cast<Enum>().Distinct().ToDictionary(Spell, StringComparer.OrdinalIgnoreCase);

    public override string Expected => $"one of {string.Join(", ", _values.Keys)}";

    public static string Spell(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public override object? Bind(ConfigNode node, string place, Binder binder) =>
        node.Text is null ? Mismatch(node, place, binder)
        : _values.GetValueOrDefault(node.Text)
            ?? binder.Fail(place, $"unknown value {node.Shown}. {Wording.Suggest(node.Text, _values.Keys)}");

    public override JsonNode Write(object value, Binder binder) => Spell((Enum)value);

    public override JsonObject Schema(ConfigSchema schema) => ConfigSchema.Words(_values.Keys);
}
