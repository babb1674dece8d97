namespace Poise.Hosting.Operations;

/// <summary>What <c>poise submit</c> asks Slurm for. A null leaves the choice to the cluster.</summary>
/// <param name="Command">How a compute node starts this program: its path, and any arguments before the command.</param>
/// <param name="OutputFolder">A folder that every node sees.</param>
internal sealed record SlurmOptions(IReadOnlyList<string> Command, string OutputFolder)
{
    public const int DefaultShards = 16;

    public IReadOnlyList<string> PluginFolders { get; init; } = [];

    public int? Shards { get; init; }

    public int? Cpus { get; init; }

    public string? Partition { get; init; }

    public string? Time { get; init; }

    public string? Memory { get; init; }

    public string? Account { get; init; }
}
