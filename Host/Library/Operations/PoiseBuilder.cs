using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting.Config;
using Poise.Hosting.Plugins;

namespace Poise.Hosting;

/// <summary>
/// Registers an app's own plugins under names that its configs can use. They need no DLL and no attribute.
/// </summary>
public sealed class PoiseBuilder
{
    internal PoiseBuilder(IServiceCollection services) => Services = services;

    /// <summary>The services being added to.</summary>
    public IServiceCollection Services { get; }

    /// <summary>Registers a target that is a lambda.</summary>
    /// <param name="name">What configs call it.</param>
    /// <param name="parameters">The parameters: plain names, or with bounds.</param>
    /// <param name="logDensity">The log density up to a constant. Several threads call it at once.</param>
    public PoiseBuilder AddTarget(
        string name, IReadOnlyList<Parameter> parameters, Func<ReadOnlySpan<double>, double> logDensity) =>
        Add(new(name, "", logDensity.Method.Module.Assembly, _ => new LambdaTarget(parameters, logDensity)));

    /// <summary>
    /// Registers a target, proposal or acceptance rule whose constructor takes services. Each experiment has a scope
    /// and an instance of its own, unless the type has no options and is itself a registered service.
    /// </summary>
    /// <typeparam name="TPlugin">The plugin's class.</typeparam>
    /// <param name="name">What configs call it.</param>
    public PoiseBuilder AddPlugin<TPlugin>(string name)
        where TPlugin : class
    {
        if (PluginKind.Of(typeof(TPlugin)) is null)
        {
            throw new ArgumentException(
                $"{typeof(TPlugin).Name} implements none of "
                + $"{string.Join(", ", PluginKind.All.Select(kind => kind.Contract.Name))}.");
        }

        return Add(new(name, "", typeof(TPlugin).Assembly, scope => ActivatorUtilities.CreateInstance<TPlugin>(scope))
        {
            Borrow = OptionDeclaration.Of(typeof(TPlugin)).Count > 0 ? null : scope => scope.GetService<TPlugin>(),
        });
    }

    private PoiseBuilder Add(PluginEntry entry)
    {
        Services.AddSingleton(entry);
        return this;
    }
}
