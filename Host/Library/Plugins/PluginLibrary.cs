using System.Collections.Concurrent;
using System.Reflection;
using Poise.Hosting.Data;

namespace Poise.Hosting.Plugins;

/// <summary>
/// Loads each plugin assembly once for the life of an app, and hands each experiment the plugins that it may use.
/// </summary>
internal sealed class PluginLibrary(PoiseOptions options, IEnumerable<PluginEntry> registered)
{
    public static readonly string[] BuiltInAssemblies =
        ["Poise.Plugins.Acceptance", "Poise.Plugins.Proposals", "Poise.Plugins.Targets", "Poise.Plugins.Regression"];

    private readonly Lazy<IReadOnlyList<PluginEntry>>[] _builtIn =
        Array.ConvertAll(
            BuiltInAssemblies,
            name => new Lazy<IReadOnlyList<PluginEntry>>(() => AssemblyExports.Of(Assembly.Load(name))));

    private static readonly string[] OwnAssemblies =
        [.. BuiltInAssemblies, ScriptSupport.AssemblyName, PluginLoadContext.Modeling, "Poise.Host", "poise"];

    private readonly ConcurrentDictionary<(string Path, string? Source), Lazy<PluginFile>> _files = [];

    public ScriptSupport Scripts { get; init; } = new(ScriptSupport.LoadIfPresent);

    private IReadOnlyList<PluginEntry> ScriptEntries => field ??= Scripts.Entries(options.AllowConfigScripts);

    /// <param name="places">Folders and source files beyond the app's own, as full paths.</param>
    /// <param name="remarks">Told of each DLL that was skipped.</param>
    /// <exception cref="InputException">One is missing or does not compile, or two plugins have one name.</exception>
    public IEnumerable<PluginEntry> Entries(IEnumerable<string> places, Remarks remarks)
    {
        List<PluginEntry> added = [.. registered];
        foreach (var file in Files(places))
        {
            added.AddRange(file.Plugins);
            if (file.Warning is not null)
            {
                remarks.Warn(file.Warning);
            }
        }

        // The built-in assemblies are scanned only as far as a look-up needs, unless there are other names to compare
        // with theirs.
        var entries = BuiltIn().Where(entry => !GivesWay(entry, added)).Concat(added);
        var clashes = (added.Count == 0 ? [] : entries).GroupBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1).Select(Clash).ToList();
        return clashes.Count == 0 ? entries : throw new InputException(clashes);
    }

    /// <summary>The DLLs and source files that the app names, and those of <paramref name="places"/>.</summary>
    public IEnumerable<PluginFile> Files(IEnumerable<string> places) => options.PluginFolders
        .Select(Path.GetFullPath).Concat(places).SelectMany(FilesAt).Distinct(SamePath.Comparer).Select(Load);

    private static bool GivesWay(PluginEntry builtIn, List<PluginEntry> added) =>
        added.Exists(entry => entry.Name.Equals(builtIn.Name, StringComparison.OrdinalIgnoreCase))
        && !ReleasedNames.Include(builtIn.Name);

    private static Problem Clash(IGrouping<string, PluginEntry> same)
    {
        var files = string.Join(" and in ", same.Select(entry => entry.Origin));
        return new("", $"Two plugins are named \"{same.Key}\": in {files}. Remove or rename one.");
    }

    private static IEnumerable<string> FilesAt(string place)
    {
        if (Directory.Exists(place))
        {
            EnumerationOptions nearby = new()
            {
                RecurseSubdirectories = true,
                MaxRecursionDepth = 1,
                MatchCasing = MatchCasing.CaseInsensitive,
            };
            return Directory.EnumerateFiles(place, "*.dll", nearby).Order(StringComparer.Ordinal);
        }

        if (!File.Exists(place))
        {
            var kind = PluginFile.IsSource(place) ? "file" : "folder";
            throw new InputException(place, $"there is no such plugin {kind}. Check the path.");
        }

        return PluginFile.IsSource(place)
            ? [place]
            : throw new InputException(place, "is a file. Name the folder that holds the plugin, or a .cs file.");
    }

    // The targets and the regressions come last, since their assemblies take the longest to scan.
    public IEnumerable<PluginEntry> BuiltIn()
    {
        IEnumerable<Lazy<IReadOnlyList<PluginEntry>>> inOrder =
            [.. _builtIn[..^2], new(() => ScriptEntries), .. _builtIn[^2..]];
        return inOrder.SelectMany(assembly => assembly.Value);
    }

    // A source file is read each time, so that an app which stays running sees an edit.
    private PluginFile Load(string path)
    {
        var source = PluginFile.IsSource(path) ? InputFile.Guard(new(path), () => File.ReadAllText(path)) : null;
        PluginFile Open() =>
            source is null ? PluginFile.Load(path, OwnAssemblies) : PluginFile.Compile(path, source, Scripts);
        return _files.GetOrAdd((path, source), _ => new(Open)).Value;
    }
}
