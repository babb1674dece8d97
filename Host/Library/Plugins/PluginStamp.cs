namespace Poise.Hosting.Plugins;

/// <summary>Which build of a plugin an experiment used.</summary>
/// <param name="Name">The plugin's name.</param>
/// <param name="Assembly">Its assembly's name.</param>
/// <param name="Version">Its assembly's version.</param>
/// <param name="Checksum">
/// The checksum of a dropped-in file; null for a plugin that ships with Poise or with the app.
/// </param>
internal sealed record PluginStamp(string Name, string Assembly, string Version, string? Checksum)
{
    /// <summary>What another checksum means. An assembly that was compiled from source is named as that file.</summary>
    public string Change() =>
        PluginFile.IsSource(Assembly) ? $"{Assembly} was edited" : $"{Assembly}.dll is another build";
}
