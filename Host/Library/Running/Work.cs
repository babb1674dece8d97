namespace Poise.Hosting.Running;

/// <summary>A run that is ready to go: its jobs, and the way from their findings to a result.</summary>
internal abstract class Work
{
    /// <summary>This process's share of the jobs.</summary>
    public abstract IReadOnlyList<Job> Jobs { get; }

    /// <summary>What writes <c>draws.csv</c> from the draws so far; null if there are none to write.</summary>
    public virtual Action<Stream>? DrawsWriter => null;

    /// <summary>Tables that are too large to hold, each with what writes it as CSV.</summary>
    public virtual IReadOnlyList<(string Name, Action<Stream> Write)> LargeTables => [];

    /// <summary>Takes the jobs to their goals, which is all that a shard does.</summary>
    public virtual void RunJobs(RunContext context) => JobRunner.Run(Jobs, "Sampling", context);

    /// <summary>Runs what is left of all the jobs, and summarises.</summary>
    public abstract ExperimentResult Complete();
}

/// <summary>Work that is a single calculation.</summary>
internal sealed class ImmediateWork(Func<ExperimentResult> calculate) : Work
{
    public override IReadOnlyList<Job> Jobs => [];

    public override ExperimentResult Complete() => calculate();
}
