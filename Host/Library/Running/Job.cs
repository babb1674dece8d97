using Poise.Hosting.Checkpoints;
using Poise.Persistence;

namespace Poise.Hosting.Running;

/// <summary>
/// A unit of work with what the host keeps of it. Its checkpoint holds the findings first and the sampler's state last,
/// so that a finished job can be read without making its unit, and so without the plugins.
/// </summary>
internal abstract class Job(string name) : ICheckpointed
{
    public string Name => name;

    public required long Goal { get; set; }

    public abstract long? Step { get; }

    /// <summary>Begins from nothing.</summary>
    public abstract void Start();

    public abstract void Restore(Archive archive, long step);

    public abstract void RunUntil(long step, CancellationToken cancellation);

    public abstract void Save(Archive archive);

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
