using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Poise.Hosting.Plugins;

/// <summary>What one plugin DLL or source file holds, or why it was passed over.</summary>
internal sealed record PluginFile(IReadOnlyList<PluginEntry> Plugins, string? Warning)
{
    /// <summary>Its classes that keep a plugin's contract but lack the attribute that would give them a name.</summary>
    public IEnumerable<Type> Unmarked => (Assembly?.GetTypes() ?? [])
        .Where(type => !type.IsAbstract && PluginKind.Of(type) is not null)
        .Where(type => !type.IsDefined(typeof(PluginAttribute), inherit: false))
        .OrderByDescending(type => type.IsPublic);

    private Assembly? Assembly { get; init; }

    public static bool IsSource(string path) => path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);

    /// <param name="path">The DLL.</param>
    /// <param name="ownAssemblies">Poise's own assemblies, whose copies are ignored.</param>
    public static PluginFile Load(string path, IReadOnlyCollection<string> ownAssemblies)
    {
        var contracts = typeof(PluginAttribute).Assembly.GetName();
        PluginFile Skipped(string reason) => new([], $"Skipped {path}: {reason}");
        try
        {
            // Read without loading, so that a dependency or a stranger's DLL never runs.
            if (ContractVersion(path, contracts.Name!, ownAssemblies) is not { } version)
            {
                return new([], null);
            }

            var needed = new Version(version.Major, version.Minor);
            if (needed > new Version(contracts.Version!.Major, contracts.Version.Minor))
            {
                return Skipped(
                    $"it needs {contracts.Name} {version.ToString(3)}, which is newer than this "
                    + $"{contracts.Version.ToString(3)}. "
                    + "Update Poise, or rebuild the plugin.");
            }

            var context = new PluginLoadContext(path);
            var assembly = context.LoadFromAssemblyPath(path);
            context.LoadDependencies(assembly);
            var checksum = Checksum.OfFile(path);
            var plugins = AssemblyExports.Of(assembly).Select(entry => entry with { Checksum = checksum });
            return new([.. plugins], null) { Assembly = assembly };
        }
        catch (BadImageFormatException)
        {
            return Skipped("it is not a .NET assembly that can be loaded. Remove it, or copy it again.");
        }
        catch (FileNotFoundException error)
        {
            return Skipped($"it needs {error.FileName}, which is missing. Put that DLL beside it.");
        }
        catch (Exception error)
        {
            return Skipped(
                (error as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault()?.Message ?? error.Message);
        }
    }

    /// <summary>A file that was named by itself is never passed over.</summary>
    /// <exception cref="InputException">It does not compile, or holds no plugin.</exception>
    public static PluginFile Compile(string path, string text, ScriptSupport scripts)
    {
        var name = Path.GetFileName(path);
        using var image = new MemoryStream(scripts.Compile(name, text));
        IReadOnlyList<PluginEntry> entries;
        try
        {
            entries = AssemblyExports.Of(new PluginLoadContext(null).LoadFromStream(image));
        }
        catch (Exception error)
        {
            throw new InputException(name, error.Message);
        }

        // Of the source, since two compilations of it need not give the same bytes.
        var checksum = $"{Checksum.OfText(text):x16}";
        return entries.Count > 0
            ? new([.. entries.Select(entry => entry with { Checksum = checksum })], null)
            : throw new InputException(
                name,
                "holds no plugin. Mark a class with [AcceptanceFunction], [BernoulliFactory], [Proposal] or [Target].");
    }

    // Null for a DLL that is no plugin: native code, one of Poise's own, or one that does not refer to the contracts.
    private static Version? ContractVersion(string path, string contracts, IReadOnlyCollection<string> ownAssemblies)
    {
        using var image = new PEReader(File.OpenRead(path));
        if (!image.HasMetadata)
        {
            return image.PEHeaders.IsCoffOnly ? throw new BadImageFormatException() : null;
        }

        var metadata = image.GetMetadataReader();
        return ownAssemblies.Contains(metadata.GetString(metadata.GetAssemblyDefinition().Name))
            ? null
            : metadata.AssemblyReferences.Select(metadata.GetAssemblyReference)
                .Where(reference => metadata.StringComparer.Equals(reference.Name, contracts))
                .Select(reference => reference.Version).FirstOrDefault();
    }
}
