using Microsoft.Extensions.DependencyInjection.Extensions;
using Poise.Hosting;
using Poise.Hosting.Plugins;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds Poise to an app's services.</summary>
public static class PoiseServiceCollectionExtensions
{
    /// <summary>Registers <see cref="ExperimentRunner"/>, with the built-in plugins.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Says what experiments may load and read.</param>
    public static PoiseBuilder AddPoise(this IServiceCollection services, Action<PoiseOptions>? configure = null)
    {
        if (configure is not null)
        {
            services.AddSingleton(configure);
        }

        services.TryAddSingleton(provider =>
        {
            var options = new PoiseOptions();
            provider.GetServices<Action<PoiseOptions>>().ToList().ForEach(apply => apply(options));
            return options;
        });
        services.TryAddSingleton(provider => new PluginLibrary(provider.GetRequiredService<PoiseOptions>(), provider.GetServices<PluginEntry>()));
        services.TryAddSingleton(provider => new ExperimentRunner(provider));
        return new PoiseBuilder(services);
    }
}
