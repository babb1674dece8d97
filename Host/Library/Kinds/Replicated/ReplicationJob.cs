using Poise.Hosting.Running;
using Poise.Persistence;
using Poise.Units;

namespace Poise.Hosting.Kinds.Replicated;

/// <summary>One replication of one curve. Once finished it keeps only its record.</summary>
internal sealed class ReplicationJob(int curve, int index, Func<int, int, Replication>? create)
    : Job($"curve-{curve + 1}-replication-{index + 1}")
{
    private Replication? _replication;
    private long? _recordedStep;

    public int Curve => curve;

    public override long? Step => _replication?.Step ?? _recordedStep;

    public ReplicationRecord Record { get; private set; } = new();

    /// <summary>Whether it has taken steps in this process.</summary>
    public bool HasRun { get; private set; }

    public override void Start() => _replication = create?.Invoke(curve, index) ?? throw CannotContinue();

    public override void Restore(Archive archive, long step)
    {
        Record.Sync(archive);
        _recordedStep = step;
        if (step < Goal)
        {
            Start();
            _replication!.Sync(archive);
        }
    }

    public override void RunUntil(long step, CancellationToken cancellation)
    {
        HasRun = true;
        _replication!.RunUntil(step, cancellation);
    }

    public override void Save(Archive archive)
    {
        UpdateRecord();
        Record.Sync(archive);
        _replication!.Sync(archive);
    }

    public override void Rest()
    {
        UpdateRecord();
        _replication = null;
    }

    // An unfinished replication's findings are never used, and are dear to work out.
    private void UpdateRecord()
    {
        if (_replication?.Step == Goal && _recordedStep != Goal)
        {
            (Record, _recordedStep) = (_replication.Record(), Goal);
        }
    }
}
