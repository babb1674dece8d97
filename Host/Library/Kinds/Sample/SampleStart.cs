using Poise.Hosting.Running;
using Poise.Methods;
using Poise.Methods.Tempering;
using Poise.Tuning;
using Poise.Tuning.Starts;
using Poise.Units;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Searches for the bulk, settles the coordinates, finds where each chain begins, and makes them.</summary>
internal sealed class SampleStart
{
    private const int MostValidated = 4;

    private readonly SamplePlan _plan;
    private readonly Streams _streams;
    private readonly Recentring? _recentring;
    private readonly Lazy<Found> _search;

    /// <exception cref="InputException">A chain has nowhere to start.</exception>
    public SampleStart(SamplePlan plan, RunContext context)
    {
        (_plan, _streams) = (plan, new Streams(plan.Resolved.Seed!.Value));

        // Blocks, a surrogate, a given covariance and a given scale all speak of the target's own coordinates.
        _recentring = plan.Chain is KernelPlan
        {
            Setting: { Target.Plugin: IReparameterizingTarget and IGradientTarget, NewScreen: null },
            Tuning: { Covariance: not CovarianceTuning.Fixed, TunesScale: true, Steps: >= Scout.ShortestWarmup },
        }
            ? new(plan.Setting)
            : null;
        _search = new(() => Search(context));

        // Chains that go on from their checkpoints need no search. Others are refused before the folder is touched.
        var units = Checkpoints.Shard.Units(context.Shard, plan.Resolved.Chains);
        if (!units.All(chain => context.Store?.HasState(ChainJob.NameOf(chain)) == true))
        {
            _ = _search.Value;
        }
    }

    /// <summary>Checks the gradient where the search for each chain's start could begin. It climbs nowhere.</summary>
    /// <exception cref="InputException">A chain has nowhere to start.</exception>
    public static void Validate(SamplePlan plan, Remarks remarks, CancellationToken cancellation)
    {
        var streams = new Streams(plan.Resolved.Seed!.Value);
        var budget = SearchBudget.For(plan.Setting, 0, cancellation).ForNoiseAlone();
        var launch = plan.Chain.Search(budget, plan.Initial.All, streams.Survey).Run();
        var faults = Enumerable.Range(0, Math.Min(plan.Resolved.Chains, MostValidated))
            .Select(chain => launch.Start($"chain {chain + 1}", chain, plan.Initial[chain], streams.Start(chain)))
            .Select(start => GradientFault(plan.Chain, launch, start));
        if (faults.ToList().Find(fault => fault is not null) is { } first)
        {
            remarks.Warn(first);
        }
    }

    public SampleChain Begin(int chain, IDrawSink sink)
    {
        var ((launch, findings, starts), learns) = (_search.Value, _plan.Chain.Tuning.Covariance);
        var origin = new Origin(starts[chain], _plan.Covariance ?? launch.Preconditioner(learns, chain))
        {
            Survey = launch.Survey,
        };

        // Under tempering, swaps take a stranded state away.
        var rescue = _plan.Chain is TemperedPlan ? Rescue.None(_plan.Setting.Dimension) : launch.Rescue(learns);
        return Make(chain, origin, sink, findings, rescue);
    }

    /// <summary>A chain for a checkpoint to be read into, in the coordinates that it had.</summary>
    public SampleChain Blank(int chain, IDrawSink sink, SurveyFindings findings) =>
        Make(chain, Origin.Blank(_plan.Setting.Dimension), sink, findings, Rescue.None(_plan.Setting.Dimension));

    // Differences mean nothing across an integer's steps, or through noise.
    private static string? GradientFault(ChainPlan plan, Launch launch, double[] start) =>
        plan is { NeedsGradient: true, Setting.Space.HasIntegers: false } && launch.Survey.NoiseVariance == 0
            ? GradientProbe.Fault(
                plan.Setting.NewView(), start, launch.Preconditioner(CovarianceTuning.Diagonal), new(1))
            : null;

    private SampleChain Make(int chain, Origin origin, IDrawSink sink, SurveyFindings findings, Rescue rescue) =>
        new(In(findings.Coordinates).Start(origin, _streams.Chain(chain)), _plan.Resolved.Thin, sink)
        {
            Survey = findings,
            Rescue = rescue,
        };

    private ChainPlan In(double[] coordinates) =>
        coordinates.Length == 0 ? _plan.Chain : _plan.Chain.In(_recentring!.In(coordinates));

    private Found Search(RunContext context)
    {
        var coordinates = _recentring?.FirstChoice() ?? [];
        var plan = In(coordinates);
        var launch = plan.Search(Budget(context), _plan.Initial.All, _streams.Survey).Run();
        if (launch.Survey.NoiseVariance > 0)
        {
            Exactness.RequireToleranceOfNoise(plan);
        }

        var findings = SurveyFindings.Of(launch.Survey, plan.Setting.Space);
        var better = coordinates.Length > 0
            ? null
            : _recentring?.Try(launch, new RandomSource(_streams.Survey.Child(-1)), context.Cancellation);
        (findings.Coordinates, launch) = better ?? (coordinates, launch);
        double[] StartOf(int chain) =>
            launch.Start($"chain {chain + 1}", chain, _plan.Initial[chain], _streams.Start(chain));
        List<double[]> starts = [.. Enumerable.Range(0, _plan.Resolved.Chains).Select(StartOf)];
        findings.GradientFault = GradientFault(In(findings.Coordinates), launch, starts[0]) ?? "";
        return new(launch, findings, starts);
    }

    private SearchBudget Budget(RunContext context)
    {
        var steps = (double)_plan.Chain.Tuning.Steps * _plan.Resolved.Chains;
        var budget = SearchBudget.For(_plan.Setting, steps, context.Cancellation) with { Threads = context.Threads };
        if (_plan.Chain is TemperedPlan tempering)
        {
            budget = tempering.Widened(budget, new RandomSource(_streams.Survey.Child(-2)));
        }
        else if (_plan.Initial.AreComplete && _plan.Chain.Tuning.Covariance == CovarianceTuning.Fixed)
        {
            budget = budget.ForNoiseAlone();
        }

        var stage = context.Progress.Aside("Finding the bulk", budget.Evaluations);
        return budget with { Progress = () => stage.Add(1) };
    }

    private sealed record Found(Launch Launch, SurveyFindings Findings, List<double[]> Starts);
}
