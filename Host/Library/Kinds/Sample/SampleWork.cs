using System.Diagnostics;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Kinds.Common;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The chains of a sample.</summary>
internal sealed class SampleWork : Work
{
    private readonly RunContext _context;
    private readonly SamplePlan? _plan;
    private SampleOutline _outline;

    /// <param name="outline">What they are.</param>
    /// <param name="context">The run.</param>
    /// <param name="plan">What makes the chains; null when merging.</param>
    /// <exception cref="InputException">
    /// The draws would not fit on the disk, or a chain has nowhere to start.
    /// </exception>
    public SampleWork(SampleOutline outline, RunContext context, SamplePlan? plan)
    {
        (_context, _plan) = (context, plan);
        _outline = outline with { Iterations = context.Store?.Manifest.Iterations ?? outline.Iterations };
        if (plan is not null && Shortage(_outline) is { } shortage)
        {
            throw new InputException("$.saveDraws", shortage);
        }

        var start = plan is null ? null : new SampleStart(plan, context);
        Jobs =
            [.. Chains.Select(chain => new ChainJob(chain, _outline, context.Store, start) { Goal = _outline.Steps })];
    }

    public override IReadOnlyList<ChainJob> Jobs { get; }

    public override Action<Stream>? DrawsWriter => Jobs.Any(job => job.Spool is not null) ? WriteDraws : null;

    private IEnumerable<int> Chains => Shard.Units(_context.Shard, _outline.Units);

    public override void RunJobs(RunContext context)
    {
        var began = Stopwatch.GetTimestamp();
        bool FindsRace() => _plan is not null && RaceWatch.Finds(
            _plan.Setting,
            [.. Jobs.Where(job => job.HasRun).Select(job => job.Position!)],
            Jobs.Sum(job => (double)(job.Step ?? 0)),
            Stopwatch.GetElapsedTime(began),
            context);
        try
        {
            base.RunJobs(context);
        }
        catch (RunException failure)
        {
            if (FindsRace())
            {
                throw new RunException($"{failure.Message.TrimEnd('.')}. {RaceWatch.Warning}", failure.InnerException);
            }

            throw;
        }

        // The finding is stored with the draws that it spoils, so that a resume or a merge repeats it.
        foreach (var job in FindsRace() ? Jobs : [])
        {
            job.HasRaced = true;
            context.Store?.Save(job, isDurable: false);
        }

        if (Jobs.Any(job => job.HasRaced))
        {
            context.Remarks.Doubt(RaceWatch.Warning);
        }
    }

    public override ExperimentResult Complete()
    {
        var stop = _plan?.Resolved.Stop;

        // A cap that cut a stage short is no test of a straight run, so a resumed one first completes that stage.
        if (stop is not null && _context.Store?.Manifest.NextTest is { } planned
            && Math.Min(planned, stop.MaxIterations) > _outline.Iterations)
        {
            Extend(planned, stop);
        }

        while (true)
        {
            RunJobs(_context);
            if (_plan is not null && Rereading.Doubt(_plan, Jobs) is { } doubt)
            {
                _context.Remarks.Doubt(doubt);
            }

            _context.Progress.Begin("Diagnosing");
            var remarks = new Remarks { HasDoubts = _context.Remarks.HasDoubts };
            var result = SampleSummary.Of(_outline, Jobs, stop ?? new(), _context with { Remarks = remarks });
            if (stop is null || NextTest(stop, result, remarks) is not { } next)
            {
                _context.Remarks.Add(remarks.Warnings, remarks.Notes);
                return result;
            }

            Extend(next, stop);
        }
    }

    private long? NextTest(StoppingRule stop, SampleResult result, Remarks remarks)
    {
        if (Jobs.Any(job => job.HasRaced) || Stopping.NextTest(stop, result, remarks) is not { } next)
        {
            return null;
        }

        if (Shortage(_outline with { Iterations = Math.Min(next, stop.MaxIterations) }) is { } shortage)
        {
            remarks.Warn($"Stopped short of the precision asked for: to go on, {shortage}");
            return null;
        }

        return next;
    }

    // The length is stored before any chain runs to it, so a resumed run tests at the same lengths.
    private void Extend(long nextTest, StoppingRule stop)
    {
        _outline = _outline with { Iterations = Math.Min(nextTest, stop.MaxIterations) };
        _context.Store?.Extend(_outline.Iterations, nextTest);
        foreach (var job in Jobs)
        {
            job.Goal = _outline.Steps;
        }
    }

    private string? Shortage(SampleOutline outline) => _context.Store is { } store
        ? new DrawsSize(outline, Chains.Count(), writesCsv: _context.Shard is null)
            .Shortage([.. Chains.Select(chain => store.SpoolPath(ChainJob.NameOf(chain)))])
        : null;

    private void WriteDraws(Stream stream) => DrawsCsv.Write(
        stream,
        _outline,
        Jobs.Where(job => job.Spool is not null).Select(job => (job.Index, job.Spool!)).ToList(),
        _context.Cancellation);
}
