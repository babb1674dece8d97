using System.Reflection;
using System.Runtime.Loader;

namespace Poise.Hosting.Plugins;

/// <summary>Gives one plugin DLL its own copies of its dependencies, but the host's copy of the contracts.</summary>
internal sealed class PluginLoadContext(string path) : AssemblyLoadContext(path)
{
    private readonly AssemblyDependencyResolver _resolver = new(path);
    private readonly string _folder = Path.GetDirectoryName(path)!;

    /// <summary>Loads what an assembly refers to now, so that a missing dependency shows at discovery and not in mid-run.</summary>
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
        if (assemblyName.Name == contracts.GetName().Name || assemblyName.Name!.StartsWith("System.Composition", StringComparison.Ordinal))
        {
            return GetLoadContext(contracts)!.LoadFromAssemblyName(new(assemblyName.Name!));
        }

        var own = _resolver.ResolveAssemblyToPath(assemblyName) ?? Path.Combine(_folder, $"{assemblyName.Name}.dll");
        return File.Exists(own) ? LoadFromAssemblyPath(own) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        _resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } native ? LoadUnmanagedDllFromPath(native) : 0;
}
