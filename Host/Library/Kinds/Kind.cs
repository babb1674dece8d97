using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds;

/// <summary>
/// A value of a config's <c>kind</c>, and all that the operations know of it. A run takes three steps through it:
/// <see cref="Plan"/>, <see cref="Start"/> and <see cref="View"/>.
/// </summary>
internal abstract class Kind(string name)
{
    public string Name => name;

    /// <summary>Every table that its results can have. Only these are replaced in an output folder.</summary>
    public abstract IReadOnlyList<string> TableNames { get; }

    public abstract Type ExperimentType { get; }

    /// <summary>Its experiment, with nothing set.</summary>
    public Experiment Defaults() => (Experiment)Activator.CreateInstance(ExperimentType)!;

    /// <summary>Checks a bound experiment and settles its defaults. It searches for nothing and runs nothing.</summary>
    public abstract Plan Plan(Experiment experiment, PlanChecks checks);

    /// <summary>Does what all units share, such as finding the mode or the pilot run. It writes no file.</summary>
    /// <exception cref="InputException">A chain has nowhere to start.</exception>
    public abstract Work Start(Plan plan, RunContext context);

    /// <summary>The work of reading finished units from the context's store, with no plugin and no data.</summary>
    public virtual Work Reopen(RunContext context) => throw new NotSupportedException($"A {name} has no checkpoints.");

    /// <summary>Null for another kind's result.</summary>
    public abstract ResultView? View(ExperimentResult result);
}

/// <summary>A kind in its own types.</summary>
internal abstract class Kind<TExperiment, TPlan, TResult>(string name) : Kind(name)
    where TExperiment : Experiment
    where TPlan : Plan
    where TResult : ExperimentResult
{
    public sealed override Type ExperimentType => typeof(TExperiment);

    public sealed override Plan Plan(Experiment experiment, PlanChecks checks) => Plan((TExperiment)experiment, checks);

    public sealed override Work Start(Plan plan, RunContext context) => Start((TPlan)plan, context);

    public sealed override ResultView? View(ExperimentResult result) => result is TResult own ? View(own) : null;

    protected abstract TPlan Plan(TExperiment experiment, PlanChecks checks);

    protected abstract Work Start(TPlan plan, RunContext context);

    protected abstract ResultView View(TResult result);
}
