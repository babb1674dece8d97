using System.Runtime.CompilerServices;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Running;
using Poise.Persistence;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>
/// One chain, with its draws: all of them in a spool if they are to be saved, and as many as fit in memory.
/// </summary>
internal sealed class ChainJob(int index, SampleOutline outline, CheckpointStore? store, SampleStart? start)
    : Job(NameOf(index)), IDrawSink
{
    private int _statistics;
    private SampleChain? _chain;
    private ChainRecord _restored = new();
    private long? _restoredStep;

    public int Index => index;

    public override long? Step => _chain?.Step ?? _restoredStep;

    public ChainRecord Record => _chain?.Record() ?? _restored;

    public DrawBuffer Draws { get; private set; } = null!;

    public DrawSpool? Spool { get; private set; }

    /// <summary>Whether it has taken steps in this process.</summary>
    public bool HasRun { get; private set; }

    /// <summary>Whether it ran beside others on a target that was then found unsafe for that.</summary>
    public bool HasRaced { get; set; }

    /// <summary>Its share of the data for a predictive check. Only a finished shard stores any.</summary>
    public IReadOnlyList<ReplicatedData> Replicated { get; set; } = [];

    /// <summary>The first two distinct draws that it restored, with their stored log densities.</summary>
    public List<(double LogDensity, double[] Values)> Witnesses { get; } = [];

    public double[]? Position => _chain?.Position;

    private long GoalDraws => (Goal - outline.Warmup) / outline.Thin;

    public static string NameOf(int index) => $"chain-{index + 1}";

    public override void Start()
    {
        Clear(outline.Statistics.Count);
        _chain = start?.Begin(index, this) ?? throw CannotContinue();
    }

    public override void Restore(Archive archive, long step)
    {
        // Before format 3, blocks had no statistics.
        Clear(archive.Version > 2 ? archive.Value(0) : outline.Plan.Cold.Kernel is null ? 0 : outline.Statistics.Count);
        _restored = new();
        _restored.Sync(archive);
        HasRaced = archive.Version > 1 && archive.Value(false);
        Replicated = archive.Version > 1 ? ReplicatedData.Sync(archive, []) : [];
        if (outline.SavesDraws)
        {
            // The spool holds every draw, so replaying it rebuilds the buffer and keeps the checkpoint small.
            Spool!.Restore(archive, Replay);
        }
        else
        {
            Draws.Sync(archive);
        }

        // A stopping rule may want more of a finished chain.
        if (start is not null || step < Goal)
        {
            _chain = start?.Blank(index, this, _restored.Survey) ?? throw CannotContinue();
            _chain.Sync(archive);
        }

        _restoredStep = step;
    }

    public override void RunUntil(long step, CancellationToken cancellation)
    {
        Draws.Reserve(GoalDraws);
        (HasRun, Replicated) = (true, []);
        _chain!.RunUntil(step, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double logWeight, ReadOnlySpan<double> statistics, ReadOnlySpan<double> variables)
    {
        Spool?.Add(logWeight, statistics[.._statistics], variables);
        Draws.Add(variables);
    }

    public override void Save(Archive archive)
    {
        archive.Value(_statistics);
        Record.Sync(archive);
        archive.Value(HasRaced);
        ReplicatedData.Sync(archive, Replicated);
        if (outline.SavesDraws)
        {
            Spool!.Save(archive);
        }
        else
        {
            Draws.Sync(archive);
        }

        _chain!.Sync(archive);
    }

    public override void BeginFlushToDisk() => Spool?.BeginFlushToDisk();

    private void Replay(ReadOnlySpan<double> row)
    {
        var values = row[^outline.Variables.Count..];
        Draws.Add(values);
        if (Witnesses.Count == 0 || (Witnesses.Count == 1 && Witnesses[0].LogDensity != row[0]))
        {
            Witnesses.Add((row[0], values.ToArray()));
        }
    }

    private void Clear(int statistics)
    {
        Witnesses.Clear();
        _statistics = statistics;
        var width = outline.Variables.Count;
        Draws = new DrawBuffer(width, outline.Parameters, outline.Units);
        Draws.Reserve(GoalDraws);
        Spool = outline.SavesDraws && store is not null
            ? new DrawSpool(store.SpoolPath(Name), 1 + statistics + width)
            : null;
    }
}
