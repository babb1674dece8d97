using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;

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
        Model model,
        TuningPlan plan,
        Preconditioner preconditioner,
        ReadOnlySpan<double> start,
        Xoshiro stream)
    {
        var chains = new Chains(model, lanes: 1, preconditioner);
        if (!start.IsEmpty)
        {
            chains.Place(start);
        }

        var kernel = Kernel.For(model, chains, stream);
        return new(kernel, new Warmup(plan, model, kernel))
        {
            _readFormatOne = archive => FormatOneWarmup.Read(archive, plan, model),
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
}
