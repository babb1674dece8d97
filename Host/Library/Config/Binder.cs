using System.Reflection;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Config;

/// <summary>
/// Binds a config to objects by their declared options, collecting every problem instead of stopping at the first.
/// </summary>
internal sealed class Binder(PluginCatalog catalog, FileAccessPolicy files, Remarks remarks)
{
    /// <summary>The key under which <c>--set</c> keeps a bare value when it adds an option beside it.</summary>
    public const string ShorthandKey = "\0";

    private readonly List<Problem> _problems = [];
    private readonly List<Unprepared> _unprepared = [];

    public PluginCatalog Catalog => catalog;

    public FileAccessPolicy Files => files;

    /// <summary>The plugins made so far, by instance.</summary>
    public Dictionary<object, PluginEntry> Plugins { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The files that options name.</summary>
    public List<FileInfo> Inputs { get; } = [];

    /// <summary>The app's own tables that <see cref="Write(object)"/> has met.</summary>
    public List<IDataSource> OwnData { get; } = [];

    /// <summary>The run being resumed, if there is one.</summary>
    public Inheritance Stored { get; set; } = new(config: null, [], remarks);

    public bool HasProblems => _problems.Count > 0;

    public static string Describe(Exception error) => error is TargetInvocationException { InnerException: { } inner }
        ? Describe(inner)
        : $"{error.GetType().Name}: {error.Message}";

    /// <summary>Records a problem, and returns null for a shape to pass on.</summary>
    public object? Fail(string place, string message)
    {
        _problems.Add(new(place, message));
        return null;
    }

    /// <summary>Sets the options of <paramref name="target"/> from an object's members.</summary>
    /// <param name="target">What to fill.</param>
    /// <param name="node">The config's object, or a bare value for the shorthand option.</param>
    /// <param name="place">Its JSON path.</param>
    /// <param name="ownKeys">Keys that the caller has dealt with.</param>
    public void Fill(object target, ConfigNode node, string place, params string[] ownKeys)
    {
        var options = OptionDeclaration.Of(target.GetType());
        var inputsBefore = Inputs.Count;
        var shorthand = options.FirstOrDefault(option => option.Attribute.Shorthand && !ownKeys.Contains(ShorthandKey));
        var written = node.Children.Keys.Where(key => node[key] is not null || node.Children[key].IsEmptyObject);
        string[] known = [ShorthandKey, .. ownKeys, .. options.Select(option => option.Name)];
        foreach (var key in written.Except(known, StringComparer.OrdinalIgnoreCase))
        {
            var advice = options.Count == 0
                ? "This plugin has no options."
                : Wording.Suggest(key, options.Select(option => option.Name).Concat(ownKeys.Except([ShorthandKey])));
            Fail($"{place}.{key}", $"unknown key. {advice}");
        }

        // Required options come first, because defaults may depend on them.
        foreach (var option in options.OrderBy(option => !option.Attribute.Required))
        {
            var given = node[option.Name] ?? EmptyObject(node, option, place);
            if (option == shorthand)
            {
                given ??= node.Text is null ? node[ShorthandKey] : node;
            }

            Stored.Set(target, option, given, $"{place}.{option.Name}", this);
        }

        if (target is IPreparable part)
        {
            _unprepared.Add(new(place, part, Inputs.Count > inputsBefore && target is not IDataSource));
        }
    }

    public void PrepareLater(IPreparable part, string place) => _unprepared.Add(new(place, part, false));

    /// <summary>Prepares what was bound without fault, innermost first.</summary>
    /// <exception cref="InputException">With every problem found since binding began.</exception>
    public void Finish()
    {
        // Data can take long to read, and a config that is already refused should not wait for that.
        var isRefused = HasProblems;
        foreach (var (place, part, readsData) in _unprepared)
        {
            if (!(isRefused && readsData)
                && !_problems.Exists(problem => problem.Place.StartsWith(place, StringComparison.Ordinal)))
            {
                Attempt(place, () => part.Prepare(remarks), part);
            }
        }

        _unprepared.Clear();
        ThrowIfAny();
    }

    public void ThrowIfAny()
    {
        if (HasProblems)
        {
            throw new InputException([.. _problems.Distinct()]);
        }
    }

    /// <summary>Runs a plugin's code, and turns what it throws into problems under <paramref name="place"/>.</summary>
    public void Attempt(string place, Action action, object? plugin = null)
    {
        try
        {
            action();
        }
        catch (InputException error)
        {
            foreach (var problem in error.Problems)
            {
                var isOption = OptionDeclaration.Of(plugin?.GetType())
                    .Any(option => option.Name == problem.Place.Split('[', '.')[0]);
                Fail(isOption ? $"{place}.{problem.Place}" : place, isOption ? problem.Message : problem.ToString());
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var who = plugin is not null && Plugins.TryGetValue(plugin, out var entry)
                ? $"the plugin \"{entry.Name}\""
                : "the plugin";
            Fail(place, $"{who} threw {Describe(error)}");
        }
    }

    /// <summary>An object's options with their present values. Unset ones are null.</summary>
    public JsonObject Write(object source)
    {
        var json = new JsonObject();
        foreach (var option in OptionDeclaration.Of(source.GetType()))
        {
            json[option.Name] = Write(source, option);
        }

        return json;
    }

    public JsonNode? Write(object source, OptionDeclaration option) =>
        option.Property.GetValue(source) is { } value ? option.Shape.Write(value, this) : null;

    /// <summary>Sets one option, or readies its default if <paramref name="given"/> is null.</summary>
    public void Set(object target, OptionDeclaration option, ConfigNode? given, string place)
    {
        if (given is null && option.Attribute.Required)
        {
            Fail(place, $"is required. {option.Attribute.Description}");
            return;
        }

        Attempt(
            place,
            () =>
            {
                var value = given is null
                    ? option.Shape.BindDefault(option.Property.GetValue(target), place, this)
                    : option.Shape.Bind(given, place, this);
                if (value is not null)
                {
                    option.Property.SetValue(target, value);
                }
            },
            target);
    }

    private ConfigNode? EmptyObject(ConfigNode node, OptionDeclaration option, string place)
    {
        var child = node.Children.GetValueOrDefault(option.Name);
        if (child is { MayBeEmptyObject: true } && option.Shape.TakesEmptyObject)
        {
            remarks.Warn(
                $"{place}.{option.Name} is taken as unset, since a configuration section cannot tell {{}} from null. "
                + "Give it one of its keys to turn it on, or remove it.");
        }

        return child is { IsEmptyObject: true } && option.Shape.TakesEmptyObject ? child : null;
    }

    private sealed record Unprepared(string Place, IPreparable Part, bool ReadsData);
}
