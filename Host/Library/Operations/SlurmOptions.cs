namespace Poise.Hosting;

/// <summary>What a submission asks Slurm for. A null leaves the choice to the cluster.</summary>
public sealed class SlurmOptions
{
    internal const int DefaultShards = 16;

    /// <summary>
    /// How a compute node starts the <c>poise</c> tool: its path, and any arguments before the command.
    /// </summary>
    public IReadOnlyList<string> Command { get; init; } = ["poise"];

    /// <summary>The number of array tasks; by default one for each chain or replication, up to 16.</summary>
    public int? Shards { get; init; }

    /// <summary>The processors of each task.</summary>
    public int? Cpus { get; init; }

    /// <summary>Passed on to <c>sbatch --partition</c>.</summary>
    public string? Partition { get; init; }

    /// <summary>Each task's time limit, passed on to <c>sbatch --time</c>.</summary>
    public string? Time { get; init; }

    /// <summary>Each task's memory, passed on to <c>sbatch --mem</c>.</summary>
    public string? Memory { get; init; }

    /// <summary>Passed on to <c>sbatch --account</c>.</summary>
    public string? Account { get; init; }

    /// <summary>Gives the commands and scripts, and writes and submits nothing.</summary>
    public bool DryRun { get; init; }
}
