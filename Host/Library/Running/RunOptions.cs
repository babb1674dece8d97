namespace Poise.Hosting;

/// <summary>How an experiment is run. None of this changes its results, except <see cref="Overrides"/>.</summary>
public sealed record RunOptions
{
    /// <summary>Where to write results and checkpoints. Without it no file is written.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>What to do when that folder already holds a run.</summary>
    public ExistingResults Existing { get; init; }

    /// <summary>The most threads to use; by default one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>Changes to the config, each written as after <c>--set</c>: <c>key.path=value</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Told of progress some ten times a second, from the threads that do the work.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>
    /// Runs only share I of N of the chains or replications, written <c>I/N</c>. It needs a seed and an output folder,
    /// and its results come from merging all N folders.
    /// </summary>
    public string? Shard { get; init; }

    internal int ThreadCount => Threads ?? Environment.ProcessorCount;
}

/// <summary>What to do with an output folder that already holds a run.</summary>
public enum ExistingResults
{
    /// <summary>Stop with an error.</summary>
    Refuse,

    /// <summary>Start again. The old result files stay until the new ones are ready.</summary>
    Overwrite,

    /// <summary>Continue from its checkpoints, or extend it if it is finished.</summary>
    Resume,
}
