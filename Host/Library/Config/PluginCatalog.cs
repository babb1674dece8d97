using Poise.Hosting.Plugins;

namespace Poise.Hosting.Config;

/// <summary>The plugins that one experiment can name.</summary>
internal sealed class PluginCatalog(IEnumerable<PluginEntry> entries, IServiceProvider services, Remarks remarks)
{
    public PluginEntry? Find(string name) => entries.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">Its constructor threw.</exception>
    public object Create(PluginEntry entry)
    {
        try
        {
            return entry.Create(services);
        }
        catch (Exception error)
        {
            throw new InputException("", $"the plugin \"{entry.Name}\" in {entry.Origin} cannot be made: {Binder.Describe(error)}");
        }
    }

    /// <summary>A fresh instance of each plugin that keeps a contract, by name. One that cannot be made is left out with a warning.</summary>
    public IEnumerable<(PluginEntry Entry, object Instance)> Instances(Type contract)
    {
        List<(PluginEntry, object)> instances = [];
        foreach (var entry in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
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
