using System.Composition;
using System.Composition.Hosting;
using System.Reflection;

namespace Poise.Hosting.Plugins;

/// <summary>
/// Finds an assembly's plugins through MEF. Each assembly has a container of its own, so a faulty one spoils no other.
/// </summary>
internal static class AssemblyExports
{
    public static IReadOnlyList<PluginEntry> Of(Assembly assembly) =>
        Of(assembly, new ContainerConfiguration().WithAssembly(assembly).CreateContainer());

    public static IReadOnlyList<PluginEntry> Of(Assembly assembly, CompositionHost container)
    {
        IEnumerable<PluginEntry> Exports<TContract>()
            where TContract : class =>
            container.GetExports<ExportFactory<TContract, IDictionary<string, object>>>()
                .Select(export => new PluginEntry(
                export.Metadata.TryGetValue(nameof(PluginAttribute.Name), out var name)
                    && name is string { Length: > 0 } text
                    ? text
                    : throw new InvalidOperationException(
                        $"An export of {typeof(TContract).Name} has no name. Export it with Poise's attribute."),
                export.Metadata.TryGetValue(nameof(PluginAttribute.Description), out var description)
                    ? $"{description}"
                    : "",
                assembly,
                _ => export.CreateExport().Value));
        return
        [
            .. Exports<IAcceptanceFunction>(),
            .. Exports<IBernoulliFactory>(),
            .. Exports<IProposal>(),
            .. Exports<IKernel>(),
            .. Exports<ITarget>(),
        ];
    }
}
