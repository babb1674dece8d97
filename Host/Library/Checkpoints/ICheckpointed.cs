using Poise.Persistence;

namespace Poise.Hosting.Checkpoints;

/// <summary>A unit of work, as its checkpoint sees it.</summary>
internal interface ICheckpointed
{
    /// <summary>Its checkpoint's file name, and what messages call it.</summary>
    string Name { get; }

    /// <summary>The steps that it is to take, warm-up included.</summary>
    long Goal { get; }

    /// <summary>The steps taken; null until it is started or restored.</summary>
    long? Step { get; }

    void Save(Archive archive);

    /// <exception cref="InvalidDataException">The checkpoint does not fit the files beside it.</exception>
    void Restore(Archive archive, long step);

    /// <summary>Sends any files beside the checkpoint on their way to the disk.</summary>
    void BeginFlushToDisk();
}
