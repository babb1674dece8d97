using Poise.Hosting.Plugins;

namespace Poise.Hosting.Config;

/// <summary>Builds the JSON Schema of configs from the same declarations that bind them.</summary>
internal sealed class ConfigSchema(Binder binder)
{
    private readonly JsonObject _definitions = [];

    public static JsonObject AnyOf(params JsonObject[] alternatives) =>
        new() { ["anyOf"] = new JsonArray(alternatives) };

    public static JsonObject Words(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) };

    public static JsonObject ListOf(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    /// <param name="experiments">Each kind's name, and its experiment with nothing set.</param>
    public JsonObject Build(IEnumerable<(string Name, Experiment Defaults)> experiments)
    {
        JsonObject OfKind(string name, Experiment defaults) =>
            Of(defaults, ("kind", new() { ["const"] = name }), ("$schema", new() { ["type"] = "string" }));
        var kinds = experiments.Select(kind => (kind.Name, OfKind(kind.Name, kind.Defaults)));
        var schema = Tagged("kind", [.. kinds]);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "A Poise experiment");
        schema["definitions"] = _definitions;
        return schema;
    }

    /// <summary>An object with the options of <paramref name="defaults"/> and some further keys.</summary>
    public JsonObject Of(object defaults, params (string Key, JsonObject Schema)[] ownKeys) =>
        Of(defaults, allowRanges: false, ownKeys);

    /// <summary>Any plugin that keeps a contract, as a name or an object.</summary>
    public JsonObject Plugin(Type contract, bool allowRanges)
    {
        var name = contract.Name[1..] + (allowRanges ? "WithRanges" : "");
        if (_definitions.TryAdd(name, null))
        {
            var plugins = binder.Catalog.Instances(contract).ToList();
            var bare = plugins.Where(
                plugin => !OptionDeclaration.Of(plugin.Instance.GetType()).Any(option => option.Attribute.Required))
                .Select(plugin => plugin.Entry.Name);
            JsonObject Tag(PluginEntry entry) => new() { ["const"] = entry.Name, ["description"] = entry.Description };
            var tagged = plugins.Select(
                plugin => (plugin.Entry.Name, Of(plugin.Instance, allowRanges, ("type", Tag(plugin.Entry)))));
            _definitions[name] = AnyOf(Words(bare), Tagged("type", [.. tagged]));
        }

        return new() { ["$ref"] = $"#/definitions/{name}" };
    }

    // If-then lets an editor report what is wrong in the chosen case, where oneOf would blame every case.
    private static JsonObject Tagged(string tag, (string Name, JsonObject Schema)[] cases) => new()
    {
        ["type"] = "object",
        ["required"] = new JsonArray(tag),
        ["properties"] = new JsonObject { [tag] = Words(cases.Select(entry => entry.Name)) },
        ["allOf"] = new JsonArray([.. cases.Select(entry => new JsonObject
        {
            ["if"] = new JsonObject
            {
                ["required"] = new JsonArray(tag),
                ["properties"] = new JsonObject { [tag] = new JsonObject { ["const"] = entry.Name } },
            },
            ["then"] = entry.Schema,
        })]),
    };

    private JsonObject Of(object defaults, bool allowRanges, params (string Key, JsonObject Schema)[] ownKeys)
    {
        var options = OptionDeclaration.Of(defaults.GetType());
        var values = binder.Write(defaults);
        var properties = new JsonObject(ownKeys.Select(own => KeyValuePair.Create(own.Key, (JsonNode?)own.Schema)));
        foreach (var option in options)
        {
            var shape = allowRanges && option.Shape is Shapes.NumberShape number
                ? new Shapes.ListShape(number, typeof(double))
                : option.Shape;
            var schema = shape.Schema(this) is var plain && plain.ContainsKey("$ref") ? AnyOf(plain) : plain;
            schema["description"] = option.Attribute.Description;
            if (!option.Attribute.Required && Json.WithoutNulls(values[option.Name]) is { } value)
            {
                schema["default"] = value;
            }

            properties[option.Name] = schema;
        }

        var result =
            new JsonObject { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
        if (options.Any(option => option.Attribute.Required))
        {
            result["required"] = new JsonArray(
                [.. options.Where(option => option.Attribute.Required).Select(option => (JsonNode)option.Name)]);
        }

        return result;
    }
}
