using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;
using Poise.Hosting.Config.Shapes;
using Poise.Hosting.Kinds;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Operations;

/// <summary>
/// Turns one config into a plan, with the services and the remarks that belong to it. Disposing it disposes the
/// plugins that it made, and logs the remarks not yet logged.
/// </summary>
internal sealed partial class PlanningScope(IServiceProvider services) : IDisposable
{
    private readonly IServiceScope _scope = services.CreateScope();
    private readonly PoiseOptions _options = services.GetRequiredService<PoiseOptions>();
    private ILogger? _logger = services.GetService<ILogger<ExperimentRunner>>();
    private OwnedPlugins? _owned;
    private int _loggedWarnings, _loggedNotes;

    public Remarks Remarks { get; } = new();

    /// <summary>Another scope, whose remarks are kept from the log but for a plugin's failure to dispose.</summary>
    public PlanningScope Silent() => new(services) { _logger = null, _owned = new(Remarks) };

    private OwnedPlugins Owned => _owned ??= new(Remarks);

    /// <summary>A binder with the app's plugins and those of the folders that the config names.</summary>
    public Binder Binder(ConfigSource source)
    {
        var files = new FileAccessPolicy(source.Folder, _options.FileRoot);
        var library = _scope.ServiceProvider.GetRequiredService<PluginLibrary>();
        var folders = PluginFolders(source.Root["plugins"], files);
        var catalog = new PluginCatalog(library.Entries(folders, Remarks), _scope.ServiceProvider, Owned, Remarks)
        {
            Files = library.Files(folders),
            Scripts = library.Scripts,
            BuiltIn = library.BuiltIn(),
        };
        return new(catalog, files, Remarks);
    }

    /// <param name="source">The config.</param>
    /// <param name="earlier">The run being resumed, which gives what the config leaves unset.</param>
    /// <exception cref="InputException">With everything that is wrong.</exception>
    public PlannedRun Plan(ConfigSource source, Manifest? earlier = null)
    {
        var kind = KnownKinds.Named(source.Root["kind"]?.Text);
        var binder = Binder(source);
        if (earlier is not null && earlier.Kind == kind.Name)
        {
            binder.Stored = new(earlier.Config, Manifest.Incidental, Remarks);
        }

        var experiment = kind.Defaults();
        binder.Fill(experiment, source.Root, "$", "kind", "$schema");
        binder.Finish();
        experiment = experiment with
        {
            Seed = experiment.Seed ?? Random.Shared.Next(),
            Plugins = PluginFolders(source.Root["plugins"], binder.Files) is { Count: > 0 } folders ? folders : null,
        };

        var checks = new PlanChecks(binder, Remarks);
        var plan = kind.Plan(experiment, checks);
        binder.ThrowIfAny();
        LogRemarks();
        var run = new PlannedRun(kind, plan, checks);
        plan.Origin = run.Predicts && Owned.IncludeTarget ? (source, run.Manifest(shard: null, isStored: true)) : null;
        return run;
    }

    /// <summary>One plugin with options set, outside any experiment.</summary>
    public object Plugin(ConfigSource source)
    {
        var binder = Binder(new(new ConfigNode(), source.Folder));
        object? plugin = null;
        binder.Attempt("$", () => plugin = new PluginShape(typeof(object)).Bind(source.Root, "$", binder));
        binder.Finish();
        return plugin!;
    }

    public void LogRemarks()
    {
        for (; _logger is not null && _loggedNotes < Remarks.Notes.Count; _loggedNotes++)
        {
            var note = Remarks.Notes[_loggedNotes];
            LogNote(_logger, note);
        }

        for (; _logger is not null && _loggedWarnings < Remarks.Warnings.Count; _loggedWarnings++)
        {
            LogWarning(_logger, Remarks.Warnings[_loggedWarnings]);
        }
    }

    public void Dispose()
    {
        Owned.Dispose();
        LogRemarks();

        // Asynchronously, because a scoped service may know no other way.
        new AsyncServiceScope(_scope).DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    [LoggerMessage(1, LogLevel.Information, "{Note}")]
    private static partial void LogNote(ILogger logger, string note);

    [LoggerMessage(2, LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger logger, string warning);

    private List<string> PluginFolders(ConfigNode? given, FileAccessPolicy files)
    {
        try
        {
            if (given is null or { Text: "" })
            {
                return [];
            }

            if (!_options.AllowConfigPluginFolders)
            {
                throw new InputException("", "this app does not let configs name plugin folders. Remove the key.");
            }

            var folders = given.IsList ? given.Items : [given];
            return [.. folders.Select(folder => files.Resolve(folder.Text ?? "", folder.IsOverride))];
        }
        catch (InputException error)
        {
            throw new InputException("$.plugins", error.Message);
        }
    }
}
