using Poise.Hosting.Config.Shapes;

namespace Poise.Hosting.Config;

/// <summary>
/// Gives a resumed config what it leaves unset from the stored run, so that a default may change between releases.
/// It follows the binder through the stored config, which spells out every option and has null for an unset one.
/// </summary>
/// <param name="config">The stored run's resolved config; null when nothing is resumed.</param>
/// <param name="freeKeys">Keys that no step depends on. They may change, and are not inherited.</param>
/// <param name="remarks">Told of each inherited value that is not today's default.</param>
internal sealed class Inheritance(JsonObject? config, IReadOnlyCollection<string> freeKeys, Remarks remarks)
{
    private const int LongestShown = 60;

    /// <summary>What the stored run has at the place being bound.</summary>
    private JsonNode? _here = config;

    /// <summary>Binds an item of a list beside the stored list's item.</summary>
    public T InItem<T>(int index, Func<T> bind)
    {
        var outer = _here;
        _here = outer is JsonArray items && index < items.Count ? items[index] : null;
        try
        {
            return bind();
        }
        finally
        {
            _here = outer;
        }
    }

    /// <summary>Sets an option from the config, or else from the stored run, or else to its default.</summary>
    public void Set(object target, OptionDeclaration option, ConfigNode? given, string place, Binder binder)
    {
        var outer = _here;
        var isFree = outer == config && freeKeys.Contains(option.Name);
        var stored = isFree ? null : StoredOptions(binder.Plugins.GetValueOrDefault(target)?.Name);
        _here = stored?[option.Name];
        try
        {
            var isStored = stored?.ContainsKey(option.Name);
            if (isStored == false && option.Attribute.Formerly is { } former)
            {
                binder.Attempt(place, () => option.Property.SetValue(target, former), target);
            }

            if (isStored == false && given is not null)
            {
                SetAddedKey(target, option, given, place, binder);
            }
            else if (isStored == true && given is null && !option.Attribute.Required)
            {
                Inherit(target, option, place, binder);
            }
            else
            {
                binder.Set(target, option, given, place);
            }
        }
        finally
        {
            _here = outer;
        }
    }

    // The stored run is older than this key, and so behaved as the key's default or former value does.
    private static void SetAddedKey(
        object target, OptionDeclaration option, ConfigNode given, string place, Binder binder)
    {
        var standard = binder.Write(target, option);
        binder.Set(target, option, given, place);
        if (!JsonNode.DeepEquals(standard, binder.Write(target, option)))
        {
            binder.Fail(
                place,
                "did not exist when this run was stored, so the run cannot be resumed with it. "
                + "Remove it, or start again in another folder.");
        }
    }

    // A default plugin is only a name. Its options are inherited one by one, which keeps the name as its label.
    private static JsonNode? PluginNames(JsonNode? node) => node switch
    {
        JsonArray items => Json.List(items, PluginNames),
        JsonObject members => members["type"]?.DeepClone(),
        _ => node?.DeepClone(),
    };

    private static ConfigNode ToNode(JsonNode? node) => node switch
    {
        null => new(),
        JsonArray items => ConfigNode.List(items.Select(ToNode)),
        JsonObject members =>
            ConfigNode.Of(members.Select(member => KeyValuePair.Create(member.Key, ToNode(member.Value)))),
        _ => new() { Text = node.ToString() },
    };

    private static string Shown(JsonNode? node)
    {
        var text = node is null ? "unset" : Json.Text(Json.WithoutNulls(node)!, indented: false);
        return text.Length > LongestShown ? $"{text[..LongestShown]}…" : text;
    }

    private void Inherit(object target, OptionDeclaration option, string place, Binder binder)
    {
        var stored = option.Shape is ChoiceShape or ChoiceListShape ? PluginNames(_here) : _here;
        if (JsonNode.DeepEquals(stored, binder.Write(target, option)))
        {
            binder.Set(target, option, given: null, place);
            return;
        }

        // A key that the user removed looks the same as one whose default has changed, so both are told of.
        if (!option.Property.IsDefined(typeof(SettledByPlanAttribute), inherit: false))
        {
            remarks.Note($"The config does not set {place}, so it stays {Shown(_here)}, as in the stored run.");
        }

        if (_here is null)
        {
            binder.Attempt(place, () => option.Property.SetValue(target, null), target);
        }
        else
        {
            binder.Set(target, option, ToNode(_here), place);
        }
    }

    // Null where the stored run has another plugin, or nothing. A plugin that had no options is stored as its name.
    private JsonObject? StoredOptions(string? plugin)
    {
        var options = _here as JsonObject;
        if (plugin is null)
        {
            return options;
        }

        return PluginNames(_here) is JsonValue name && name.ToString() == plugin ? options ?? [] : null;
    }
}
