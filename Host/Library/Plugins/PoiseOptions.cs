namespace Poise.Hosting;

/// <summary>What an app lets its experiments load and read.</summary>
public sealed class PoiseOptions
{
    private bool? _allowConfigScripts;

    /// <summary>
    /// Folders whose DLLs, and whose direct subfolders' DLLs, are loaded as plugins; and <c>.cs</c> files that are
    /// compiled as plugins. A plugin is trusted code.
    /// </summary>
    public IList<string> PluginFolders { get; } = [];

    /// <summary>
    /// Whether a config's <c>plugins</c> may name further folders. Turn it off for configs that you did not write.
    /// </summary>
    public bool AllowConfigPluginFolders { get; set; } = true;

    /// <summary>
    /// Whether an experiment may name a model script, which is trusted code. Unless it is set, it is the same as
    /// <see cref="AllowConfigPluginFolders"/>.
    /// </summary>
    public bool AllowConfigScripts
    {
        get => _allowConfigScripts ?? AllowConfigPluginFolders;
        set => _allowConfigScripts = value;
    }

    /// <summary>
    /// If set, every path in a config must lead into this folder, links followed; and it is what the paths of an
    /// experiment that has no file are relative to.
    /// </summary>
    public string? FileRoot { get; set; }
}
