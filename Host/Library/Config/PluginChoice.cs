using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary>
/// A plugin in a typed experiment: a name such as <c>"barker"</c>, a name with options such as
/// <c>new("bedard") { ["h"] = 2 }</c>, or an object of your own.
/// </summary>
/// <param name="name">The name of a discovered or registered plugin.</param>
public sealed class PluginChoice(string name)
{
    /// <summary>The plugin's name; after binding, its label.</summary>
    internal string Name => name;

    internal Dictionary<string, object?> Options { get; } = [];

    internal object? Instance { get; init; }

    /// <summary>Its JSON path, after binding.</summary>
    internal string Place { get; init; } = "";

    internal RangeMember? Range { get; private init; }

    internal bool IsUntouchedDefault => IsDefault && Options.Count == 0;

    private bool IsDefault { get; init; }

    /// <summary>
    /// An option: a number, text, a list, a dictionary, another <see cref="PluginChoice"/>, or an
    /// <see cref="IDataSource"/>.
    /// </summary>
    public object? this[string option]
    {
        get => Options.GetValueOrDefault(option);
        set => Options[option] = value;
    }

    /// <summary>Chooses a plugin by name, with its default options.</summary>
    public static implicit operator PluginChoice(string name) => new(name);

    /// <summary>Chooses a target that is a lambda.</summary>
    public static implicit operator PluginChoice(LambdaTarget target) => Of(target);

    /// <summary>
    /// Chooses a target, proposal or acceptance rule that you made. If it is <see cref="IPreparable"/>, each run
    /// prepares it.
    /// </summary>
    public static PluginChoice Of(object plugin) => new(plugin.GetType().Name) { Instance = plugin };

    internal static PluginChoice Default(string name) => new(name) { IsDefault = true };

    internal PluginChoice InRange(RangeMember? range) =>
        new(name) { Instance = Instance, Place = Place, Range = range };
}
