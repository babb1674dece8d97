using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>One chain: a kernel that is adapted during warm-up, and then runs with its tuning fixed.</summary>
internal sealed class AdaptiveChain(Kernel kernel, IAdaptation adaptation)
{
    public Kernel Kernel => kernel;

    public IAdaptation Adaptation => adaptation;

    public Chains State => kernel.Chains;

    public static AdaptiveChain Start(
        Model model,
        TuningPlan plan,
        Preconditioner preconditioner,
        ReadOnlySpan<double> start,
        Xoshiro stream)
    {
        var chains = new Chains(model, lanes: 1, preconditioner);
        chains.Place(start);
        return new(Kernel.For(model, chains, stream), new Warmup(plan, model, chains));
    }

    /// <summary>Runs what is left of warm-up before <paramref name="step"/>.</summary>
    public void WarmUpUntil(long step, CancellationToken cancellation) =>
        kernel.RunUntil(Math.Min(step, adaptation.Steps), adaptation, cancellation);

    /// <summary>Steps count from the start of warm-up; <paramref name="observer"/> sees only those after it.</summary>
    public void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        WarmUpUntil(step, cancellation);
        kernel.RunUntil(step, observer, cancellation);
    }

    public void Sync(Archive archive)
    {
        kernel.Sync(archive);
        adaptation.Sync(archive);
    }
}
