using Poise.Persistence;

namespace Poise.Hosting.Execution;

/// <summary>
/// A unit of work with what the host keeps of it. Its checkpoint holds the findings first and the sampler's state last,
/// so that a finished job can be read without making its unit, and so without the plugins.
/// </summary>
internal abstract class Job(string name)
{
    /// <summary>Its checkpoint's file name, and what messages call it.</summary>
    public string Name => name;

    /// <summary>The steps that it is to take, warm-up included.</summary>
    public required long Goal { get; set; }

    /// <summary>The steps taken; null until it is started or restored.</summary>
    public abstract long? Step { get; }

    /// <summary>Begins from nothing.</summary>
    public abstract void Start();

    /// <exception cref="InvalidDataException">The checkpoint does not fit the files beside it.</exception>
    public abstract void Restore(Archive archive, long step);

    public abstract void RunUntil(long step, CancellationToken cancellation);

    public abstract void Save(Archive archive);

    /// <summary>Sends any files beside the checkpoint on their way to the disk.</summary>
    public virtual void BeginFlushToDisk()
    {
    }

    /// <summary>Lets go of all that its findings do not need.</summary>
    public virtual void Rest()
    {
    }

    protected RunException CannotContinue() =>
        new($"The checkpoint of {name} changed while it was being merged. Merge again once every shard has finished.");
}
