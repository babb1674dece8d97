using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>One chain that warms up and then runs with its tuning fixed.</summary>
internal sealed class AdaptiveChain
{
    private readonly Transition _transition;

    public AdaptiveChain(Model model, TuningPlan plan, Preconditioner preconditioner, ReadOnlySpan<double> start, Xoshiro stream)
    {
        WarmupSteps = plan.Steps;
        State = new Chains(model, lanes: 1, preconditioner);
        State.Place(start);
        Warmup = new Warmup(plan, model, State);
        _transition = new Transition(model, State, stream);
    }

    public long WarmupSteps { get; }

    public Chains State { get; }

    public Warmup Warmup { get; }

    /// <summary>Runs what is left of warm-up before <paramref name="step"/>.</summary>
    public void WarmUpUntil(long step, CancellationToken cancellation) => _transition.RunUntil(Math.Min(step, WarmupSteps), Warmup, cancellation);

    /// <summary>Steps count from the start of warm-up; <paramref name="observer"/> sees only those after it.</summary>
    public void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        WarmUpUntil(step, cancellation);
        _transition.RunUntil(step, observer, cancellation);
    }

    public void Sync(Archive archive)
    {
        State.Sync(archive);
        Warmup.Sync(archive);
    }
}
