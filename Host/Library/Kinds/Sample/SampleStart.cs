using Poise.Hosting.Running;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Searches for the mode, finds where each chain begins, and makes the chains.</summary>
internal sealed class SampleStart
{
    private const int MostSearches = 8;

    private readonly SamplePlan _plan;
    private readonly Streams _streams;
    private readonly Launch[] _launches;
    private readonly List<double[]> _starts;

    /// <exception cref="InputException">A chain has nowhere to start.</exception>
    public SampleStart(SamplePlan plan, RunContext context)
    {
        context.Progress.Begin("Finding the mode");
        _plan = plan;
        _streams = new Streams(plan.Resolved.Seed!.Value);
        _launches = new Launch[Searches(plan)];
        Workers.Run(_launches.Length, context.Threads, (_, i, token) => Search(i, token), context.Cancellation);
        _starts = [.. Enumerable.Range(0, plan.Resolved.Chains).Select(StartOf)];
    }

    public SampleChain Chain(int chain, IDrawSink sink)
    {
        var preconditioner = _plan.Covariance ?? LaunchOf(chain).Preconditioner(_plan.Tuning.Covariance);
        var adaptive = AdaptiveChain.Start(
            _plan.Model, _plan.Tuning, preconditioner, _starts[chain], _streams.Chain(chain));
        return new(adaptive, _plan.Resolved.Thin, sink);
    }

    // Where the search begins at random, each chain has its own, so that a second mode can show in R-hat.
    private static int Searches(SamplePlan plan)
    {
        var canDraw = plan.Model.Target.Plugin is IExactTarget { CanDraw: true };
        var beginsAtRandom = !canDraw && plan.Model.Space.DeclaredStart().Any(double.IsNaN);
        return beginsAtRandom ? Math.Min(plan.Resolved.Chains, MostSearches) : 1;
    }

    private void Search(int index, CancellationToken cancellation) =>
        _launches[index] = new(_plan.Model.NewView, _plan.Initial[index], _streams.Launch(index), cancellation);

    private Launch LaunchOf(int chain) => _launches[chain % _launches.Length];

    private double[] StartOf(int chain) =>
        LaunchOf(chain).Start($"chain {chain + 1}", _plan.Initial[chain], _streams.Start(chain));
}
