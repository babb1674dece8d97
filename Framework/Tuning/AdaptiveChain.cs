using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning.Noise;

namespace Poise.Tuning;

/// <summary>One chain: a kernel that is adapted during warm-up, and then runs with its tuning fixed.</summary>
internal sealed class AdaptiveChain(Kernel kernel, IAdaptation adaptation)
{
    private Func<Archive, IAdaptation>? _readFormatOne;

    public Kernel Kernel => kernel;

    public IAdaptation Adaptation { get; private set; } = adaptation;

    public Chains State => kernel.Chains;

    /// <summary>With an empty start, a chain that evaluates nothing and waits for <see cref="Sync"/>.</summary>
    public static AdaptiveChain Start(
        Sampler sampler,
        TuningPlan plan,
        Preconditioner preconditioner,
        ReadOnlySpan<double> start,
        Xoshiro stream)
    {
        var chains = new Chains(sampler, lanes: 1, preconditioner);
        var kernel = sampler.NewKernel(chains, stream);
        return new(kernel, NoiseTuner.Place(new Warmup(plan, sampler, kernel), sampler, chains, start, stream))
        {
            _readFormatOne = archive => FormatOneWarmup.Read(archive, plan, sampler),
        };
    }

    /// <summary>Runs what is left of warm-up before <paramref name="step"/>.</summary>
    public void WarmUpUntil(long step, CancellationToken cancellation) =>
        kernel.RunUntil(Math.Min(step, Adaptation.Steps), Adaptation, cancellation);

    /// <summary>Steps count from the start of warm-up; <paramref name="observer"/> sees only those after it.</summary>
    public void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        WarmUpUntil(step, cancellation);
        kernel.RunUntil(step, observer, cancellation);
    }

    /// <summary>Takes one step, as a part of a larger chain.</summary>
    public void Advance(CancellationToken cancellation) =>
        kernel.RunUntil(State.Step + 1, State.Step < Adaptation.Steps ? Adaptation : Unobserved.Instance, cancellation);

    /// <summary>Puts it where another kernel has left it, perhaps under a changed target.</summary>
    public void Relocate(ReadOnlySpan<double> point, double logWeight)
    {
        if (State.Gradients is not null)
        {
            State.Place(point);
            return;
        }

        // A walk's covariance is learned by adding up its moves, so warm-up must see this one too.
        if (State.Step < Adaptation.Steps && !point.SequenceEqual(State.Points[0]))
        {
            Adaptation.OnMove(0, State.Points[0], point);
        }

        point.CopyTo(State.Points[0]);
        State.LogWeights[0] = logWeight;
    }

    public void Sync(Archive archive)
    {
        kernel.Sync(archive);
        if (archive.Version == 1)
        {
            Adaptation = _readFormatOne!(archive);
            return;
        }

        if (archive.Value(Adaptation is FormatOneWarmup) && archive.IsLoading)
        {
            Adaptation = new FormatOneWarmup(Adaptation.Steps);
        }

        Adaptation.Sync(archive);
    }

    private sealed class Unobserved : IObserver
    {
        public static Unobserved Instance { get; } = new();
    }
}
