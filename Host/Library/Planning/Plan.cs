using Poise.Hosting.Execution;
using Poise.Hosting.Storage;

namespace Poise.Hosting.Planning;

/// <summary>An experiment whose plugins are made and checked against each other, with every default settled.</summary>
internal abstract class Plan(PlanChecks checks)
{
    /// <summary>The experiment with its defaults filled in.</summary>
    public abstract Experiment Resolved { get; }

    /// <summary>What its units of work are; null for a kind that keeps no checkpoints.</summary>
    public virtual Outline? Outline => null;

    public virtual double CheckpointSeconds => 0;

    public IEnumerable<FileInfo> InputFiles => checks.Binder.Inputs;

    protected PlanChecks Checks => checks;

    /// <summary>Does what all units share, such as finding the mode or the pilot run.</summary>
    /// <exception cref="InputException">A chain has nowhere to start.</exception>
    public abstract Work Start(RunContext context);

    /// <param name="shard">The share of the work that a folder holds.</param>
    /// <param name="withChecksums">Whether to read the data files again, as only a run with checkpoints needs to.</param>
    public Manifest Manifest(Shard? shard, bool withChecksums)
    {
        var config = checks.Binder.Write(Resolved);
        config.Insert(0, "kind", ExperimentKind.Of(Resolved).Name);
        return new()
        {
            Config = config,
            Plugins = [.. checks.Binder.Plugins.Values.Select(entry => entry.Stamp).Distinct()],
            Inputs =
            [
                .. checks.Binder.Inputs.Where(input => withChecksums && input.Exists)
                .Select(input => new InputStamp(input.FullName, Output.Checksum.OfFile(input.FullName))),
            ],
            Warnings = [.. checks.Remarks.Warnings],
            Notes = [.. checks.Remarks.Notes],
            Shard = shard,
            Outline = Outline,
        };
    }
}
