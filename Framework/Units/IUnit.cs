using Poise.Persistence;

namespace Poise.Units;

/// <summary>A piece of work with a stream of its own: a chain or a replication. It can be saved and restored between any two steps.</summary>
/// <typeparam name="TRecord">What it reports.</typeparam>
internal interface IUnit<out TRecord>
    where TRecord : IRecord
{
    /// <summary>The steps taken, warm-up included.</summary>
    long Step { get; }

    void RunUntil(long step, CancellationToken cancellation);

    /// <summary>What it has found so far.</summary>
    TRecord Record();

    void Sync(Archive archive);
}

/// <summary>A unit's findings. They can be read back without the plugins or the data that made them.</summary>
internal interface IRecord
{
    void Sync(Archive archive);
}
