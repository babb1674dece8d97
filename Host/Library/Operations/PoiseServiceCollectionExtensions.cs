using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Poise.Hosting;
using Poise.Hosting.Plugins;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds Poise to an app's services.</summary>
public static class PoiseServiceCollectionExtensions
{
    private const string NeedsReflection =
        "Poise finds plugins and their options by reflection. Publish without PublishTrimmed and PublishAot.";

    /// <summary>Registers <see cref="ExperimentRunner"/>, with the built-in plugins.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Says what experiments may load and read.</param>
    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public static PoiseBuilder AddPoise(this IServiceCollection services, Action<PoiseOptions>? configure = null)
    {
        // An app that registers its own PoiseOptions, as the tool does, starts without the options library.
        if (configure is not null || services.All(service => service.ServiceType != typeof(PoiseOptions)))
        {
            AddOptions(services, configure);
        }

        services.TryAddSingleton(
            provider =>
                new PluginLibrary(provider.GetRequiredService<PoiseOptions>(), provider.GetServices<PluginEntry>()));
        services.TryAddSingleton(provider => new ExperimentRunner(provider));
        return new PoiseBuilder(services);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddOptions(IServiceCollection services, Action<PoiseOptions>? configure)
    {
        services.AddOptions<PoiseOptions>().Configure(options => configure?.Invoke(options));
        services.TryAddSingleton(provider => provider.GetRequiredService<IOptions<PoiseOptions>>().Value);
    }
}
