using System.Collections;
using System.Globalization;
using Poise.Hosting.Config.Shapes;

namespace Poise.Hosting.Config;

/// <summary>A config, and the folder that its paths are relative to.</summary>
internal sealed record ConfigSource(ConfigNode Root, string Folder)
{
    public static ConfigSource FromFile(string path) =>
        new(ConfigReader.FromFile(path), Path.GetDirectoryName(Path.GetFullPath(path))!);

    /// <summary>Typed objects become a config too, so that they meet the same validation.</summary>
    public static ConfigSource FromObject(Experiment experiment, string kind, string folder) =>
        new(ToNode(experiment).With("kind", new() { Text = kind }), folder);

    public ConfigSource With(IEnumerable<string> overrides) =>
        this with { Root = overrides.Aggregate(Root, ConfigOverride.Apply) };

    private static ConfigNode ToNode(object? value) => value switch
    {
        null => new(),
        string text => new() { Text = text },
        bool flag => new() { Text = flag ? "true" : "false" },
        Enum word => new() { Text = EnumShape.Spell(word) },
        IFormattable number => new() { Text = number.ToString(null, CultureInfo.InvariantCulture) },
        FileInfo file => new() { Text = file.FullName },
        PluginChoice { Instance: { } instance } => new() { Instance = instance },
        PluginChoice choice => ToNode(choice.Options).With("type", ToNode(choice.Name)),
        ParameterValues values => ToNode(values.InOrder ?? (object?)values.ByName?.ToDictionary()),
        ProposalCovariance covariance => ToNode(covariance.Word ?? (object?)covariance.Rows),
        IDictionary members => ConfigNode.Of(
            members.Keys.Cast<object>().Select(key => KeyValuePair.Create($"{key}", ToNode(members[key])))),
        IEnumerable items => ConfigNode.List(items.Cast<object?>().Select(ToNode)),
        _ when IsSettings(value) => ConfigNode.Of(
            OptionDeclaration.Of(value.GetType())
                .Where(option => (value as Experiment)?.LeavesUnset(option) != true)
                .Select(option => KeyValuePair.Create(option.Name, ToNode(option.Property.GetValue(value))))),
        _ => new() { Instance = value },
    };

    // An experiment or a group of its keys. An app's own objects are used as they are.
    private static bool IsSettings(object value) =>
        value is not IDataSource
        && value.GetType().Assembly == typeof(Experiment).Assembly
        && OptionDeclaration.Of(value.GetType()).Count > 0;
}
