using Poise.Hosting.Checkpoints;
using Poise.Hosting.Kinds;
using Poise.Hosting.Running;

namespace Poise.Hosting.Operations;

/// <summary>
/// A plan, with its kind and with what binding it found: the plugins, the input files and the remarks.
/// </summary>
internal sealed class PlannedRun(Kind kind, Plan plan, PlanChecks checks)
{
    public Plan Plan => plan;

    /// <summary>Whether its target predicts and can be made again by name, as an app's own object cannot.</summary>
    public bool Predicts => plan.Resolved is SampleExperiment { Target.Instance: IPredictiveTarget target }
        && checks.Binder.Catalog.Find(checks.Binder.Plugins[target].Name) is not null;

    public IEnumerable<FileInfo> InputFiles => checks.Binder.Inputs;

    public Work Start(RunContext context) => kind.Start(plan, context);

    /// <exception cref="InputException">It cannot be cut into shards.</exception>
    public void RequireShardable()
    {
        if (plan.ShardObstacle is { } obstacle)
        {
            throw new InputException([obstacle]);
        }
    }

    /// <param name="shard">The share of the work that a folder holds.</param>
    /// <param name="isStored">
    /// Whether it is for checkpoints, which alone need the outline and the data's checksums.
    /// </param>
    public Manifest Manifest(Shard? shard, bool isStored) => new()
    {
        Config = Tagged(checks.Binder.Write(plan.Resolved)),
        Plugins = [.. checks.Binder.Plugins.Values.Select(entry => entry.Stamp).Distinct()],
        Inputs = isStored ? [.. InputFiles.Where(input => input.Exists).Select(Stamp)] : [],
        Fingerprints = isStored ? Fingerprints.Of(checks.Binder) : [],
        Warnings = [.. checks.Remarks.Warnings],
        Notes = [.. checks.Remarks.Notes],
        Predicts = Predicts,
        Shard = shard,
        Outline = isStored ? Tagged(plan.Outline!.ToJson()) : null,
    };

    private static InputStamp Stamp(FileInfo input) => new(input.FullName, Checksum.OfFile(input.FullName));

    private JsonObject Tagged(JsonObject members)
    {
        members.Insert(0, "kind", kind.Name);
        return members;
    }
}
