using Poise.Hosting.Plugins;

namespace Poise.Hosting.Config;

/// <summary>The plugins that one experiment can name.</summary>
internal sealed class PluginCatalog(
    IEnumerable<PluginEntry> entries, IServiceProvider services, OwnedPlugins owned, Remarks remarks)
{
    /// <summary>The DLLs of the plugin folders, asked for only when a name is unknown.</summary>
    public IEnumerable<PluginFile> Files { get; init; } = [];

    public required ScriptSupport Scripts { get; init; }

    /// <summary>Poise's own, those that have given way to a user's included.</summary>
    public IEnumerable<PluginEntry> BuiltIn { get; init; } = [];

    public PluginEntry? Find(string name) =>
        entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>What to do about a name that no plugin has.</summary>
    public string Advice(string name, Type contract)
    {
        var suggestion = Wording.Suggest(name, Instances(contract).Select(plugin => plugin.Entry.Name));
        if (Files.SelectMany(file => file.Unmarked).FirstOrDefault(contract.IsAssignableFrom) is not { } type)
        {
            return $"{suggestion} If it is your own, name the folder of its DLL with --plugins, or under \"plugins\".";
        }

        var attribute = PluginKind.Of(type)!.Contract.Name[1..];
        return $"{suggestion} The class {type.Name} in {Path.GetFileName(type.Assembly.Location)} has no attribute: "
            + $"if you mean that, put [{attribute}(\"{name}\")] above it and build it again.";
    }

    /// <exception cref="InputException">Its constructor threw, or this app refuses it.</exception>
    public object Create(PluginEntry entry, string place = "")
    {
        if (entry.Refusal is not null)
        {
            throw new InputException("", entry.Refusal);
        }

        try
        {
            return entry.Borrow?.Invoke(services) ?? owned.Add(entry.Create(services), entry.Name, place);
        }
        catch (Exception error)
        {
            throw new InputException(
                "", $"the plugin \"{entry.Name}\" in {entry.Origin} cannot be made: {Binder.Describe(error)}");
        }
    }

    /// <summary>
    /// A fresh instance of each plugin that keeps a contract, by name. One that cannot be made is left out with a
    /// warning.
    /// </summary>
    public IEnumerable<(PluginEntry Entry, object Instance)> Instances(Type contract)
    {
        List<(PluginEntry, object)> instances = [];
        var usable = entries.Where(entry => entry.Refusal is null);
        foreach (var entry in usable.OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            try
            {
                if (Create(entry) is var instance && contract.IsInstanceOfType(instance))
                {
                    _ = OptionDeclaration.Of(instance.GetType()).Select(option => option.Shape).ToList();
                    instances.Add((entry, instance));
                }
            }
            catch (InputException error)
            {
                remarks.Warn($"Skipped \"{entry.Name}\": {error.Message}");
            }
        }

        return instances;
    }
}
