namespace Poise.Hosting.Running;

/// <summary>What a shard reports: its results come from merging.</summary>
internal sealed record ShardResult : ExperimentResult;
