using System.Reflection;
using System.Runtime.Loader;

namespace Poise.Hosting.Plugins;

/// <summary>
/// Gives one plugin its own copies of its dependencies, but the host's contracts and modelling library.
/// </summary>
/// <param name="path">
/// The plugin's DLL; null for one compiled from source, which has no dependencies of its own.
/// </param>
internal sealed class PluginLoadContext(string? path) : AssemblyLoadContext(path)
{
    public const string Modeling = "Poise.Modeling";

    private readonly AssemblyDependencyResolver? _resolver = path is null ? null : new(path);
    private readonly string? _folder = Path.GetDirectoryName(path);

    /// <summary>
    /// Loads what an assembly refers to now, so that a missing dependency shows at discovery and not in mid-run.
    /// </summary>
    public void LoadDependencies(Assembly assembly)
    {
        var pending = new Stack<Assembly>([assembly]);
        HashSet<Assembly> seen = [assembly];
        while (pending.TryPop(out var next))
        {
            foreach (var dependency in next.GetReferencedAssemblies().Select(LoadFromAssemblyName)
                .Where(loaded => GetLoadContext(loaded) == this && seen.Add(loaded)))
            {
                pending.Push(dependency);
            }
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var contracts = typeof(PluginAttribute).Assembly;
        var name = assemblyName.Name!;
        var isShared = name == contracts.GetName().Name || name == Modeling
            || name.StartsWith("System.Composition", StringComparison.Ordinal);
        if (isShared || _resolver is null)
        {
            return GetLoadContext(contracts)!.LoadFromAssemblyName(new(name));
        }

        var own = _resolver.ResolveAssemblyToPath(assemblyName) ?? Path.Combine(_folder!, $"{name}.dll");
        return File.Exists(own) ? LoadFromAssemblyPath(own) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        _resolver?.ResolveUnmanagedDllToPath(unmanagedDllName) is { } native ? LoadUnmanagedDllFromPath(native) : 0;
}
