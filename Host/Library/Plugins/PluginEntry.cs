using System.Reflection;

namespace Poise.Hosting.Plugins;

/// <summary>A plugin that can be made.</summary>
/// <param name="Name">What configs call it.</param>
/// <param name="Description">What it is, in a sentence.</param>
/// <param name="Assembly">Where it is defined.</param>
/// <param name="Create">Makes an instance whose options are not yet set.</param>
internal sealed record PluginEntry(
    string Name, string Description, Assembly Assembly, Func<IServiceProvider, object> Create)
{
    /// <summary>The checksum of its dropped-in DLL or source, so that a changed plugin cannot resume a run.</summary>
    public string? Checksum { get; init; }

    /// <summary>Why this app cannot make it, for a config that names it.</summary>
    public string? Refusal { get; init; }

    /// <summary>An instance that belongs to the app or its services, which is used in place of a new one.</summary>
    public Func<IServiceProvider, object?>? Borrow { get; init; }

    public string Origin => Assembly.Location.Length > 0 ? Assembly.Location : Assembly.GetName().Name!;

    public PluginStamp Stamp =>
        new(Name, Assembly.GetName().Name!, Assembly.GetName().Version?.ToString(3) ?? "", Checksum);

    public static PluginEntry OfInstance(object plugin) => new(
        plugin.GetType().GetCustomAttribute<PluginAttribute>()?.Name ?? plugin.GetType().Name,
        "",
        plugin.GetType().Assembly,
        _ => plugin)
    { Borrow = _ => plugin is LambdaTarget lambda ? lambda.Sampled() : plugin };
}
