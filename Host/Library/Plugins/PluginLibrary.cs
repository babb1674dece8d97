using System.Collections.Concurrent;
using System.Reflection;
using Poise.Hosting.Files;

namespace Poise.Hosting.Plugins;

/// <summary>Loads each plugin assembly once for the life of an app, and hands each experiment the plugins that it may use.</summary>
internal sealed class PluginLibrary(PoiseOptions options, IEnumerable<PluginEntry> registered)
{
    public static readonly string[] BuiltInAssemblies = ["Poise.Plugins.Acceptance", "Poise.Plugins.Proposals", "Poise.Plugins.Targets"];

    private readonly Lazy<IReadOnlyList<PluginEntry>>[] _builtIn =
        Array.ConvertAll(BuiltInAssemblies, name => new Lazy<IReadOnlyList<PluginEntry>>(() => AssemblyExports.Of(Assembly.Load(name))));

    private readonly ConcurrentDictionary<string, Lazy<PluginFile>> _files = [];

    /// <param name="folders">Folders beyond the app's own, as full paths.</param>
    /// <param name="remarks">Told of each DLL that was skipped.</param>
    /// <exception cref="InputException">A folder is missing, or two plugins have one name.</exception>
    public IEnumerable<PluginEntry> Entries(IEnumerable<string> folders, Remarks remarks)
    {
        List<PluginEntry> added = [.. registered];
        foreach (var file in Files(folders))
        {
            added.AddRange(file.Plugins);
            if (file.Warning is not null)
            {
                remarks.Warn(file.Warning);
            }
        }

        // The built-in assemblies are scanned only as far as a look-up needs, unless there are other names to compare with theirs.
        var entries = _builtIn.SelectMany(assembly => assembly.Value).Concat(added);
        var clashes = (added.Count == 0 ? [] : entries).GroupBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1).Select(Clash).ToList();
        return clashes.Count == 0 ? entries : throw new InputException(clashes);
    }

    /// <summary>The DLLs in the app's folders and in <paramref name="folders"/>.</summary>
    public IEnumerable<PluginFile> Files(IEnumerable<string> folders) =>
        options.PluginFolders.Select(Path.GetFullPath).Concat(folders).SelectMany(Dlls).Distinct(SamePath.Comparer)
            .Select(path => _files.GetOrAdd(path, _ => new(() => Load(path))).Value);

    private static PluginFile Load(string path) => PluginFile.Load(path, [.. BuiltInAssemblies, "Poise.Host", "poise"]);

    private static Problem Clash(IGrouping<string, PluginEntry> same)
    {
        var files = string.Join(" and in ", same.Select(entry => entry.Origin));
        return new("", $"Two plugins are named \"{same.Key}\": in {files}. Remove or rename one.");
    }

    private static IEnumerable<string> Dlls(string folder) => Directory.Exists(folder)
        ? Directory.EnumerateFiles(
            folder,
            "*.dll",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1, MatchCasing = MatchCasing.CaseInsensitive }).Order(StringComparer.Ordinal)
        : throw new InputException(
            folder,
            File.Exists(folder) ? "is a file. Name the folder that holds the plugin." : "there is no such plugin folder. Check the path.");
}
