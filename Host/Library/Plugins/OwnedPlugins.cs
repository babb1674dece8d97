using System.Composition;

namespace Poise.Hosting.Plugins;

/// <summary>The disposable plugins that one operation has made.</summary>
internal sealed class OwnedPlugins(Remarks remarks) : IDisposable
{
    private readonly List<(object Plugin, string Name, string Place)> _made = [];

    /// <summary>Whether the target is among them, or a plugin in its options.</summary>
    public bool IncludeTarget => _made.Exists(made => made.Place.StartsWith("$.target", StringComparison.Ordinal));

    public object Add(object plugin, string name, string place)
    {
        // A shared part belongs to its MEF container, which hands it to later operations too.
        if (plugin is IDisposable or IAsyncDisposable && !plugin.GetType().IsDefined(typeof(SharedAttribute), false))
        {
            _made.Add((plugin, name, place));
        }

        return plugin;
    }

    /// <summary>Outer ones first, since they may still use those in their options.</summary>
    public void Dispose()
    {
        foreach (var (plugin, name, _) in _made)
        {
            try
            {
                if (plugin is IAsyncDisposable asynchronous)
                {
                    asynchronous.DisposeAsync().AsTask().GetAwaiter().GetResult();
                }
                else
                {
                    ((IDisposable)plugin).Dispose();
                }
            }
            catch (Exception error)
            {
                // It must cost neither the result nor the error that ended the operation.
                remarks.Warn($"The plugin \"{name}\" threw {error.GetType().Name} when disposed: {error.Message}");
            }
        }
    }
}
