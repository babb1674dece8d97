using Poise.Hosting.Execution;
using Poise.Hosting.Storage;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Units;

namespace Poise.Hosting.Planning;

internal sealed class SamplePlan : Plan
{
    private const int MostSearches = 8;

    private readonly SampleExperiment _experiment;
    private readonly Model _model;
    private readonly TuningPlan _tuning;
    private readonly Preconditioner? _covariance;
    private readonly double[][]? _initial;

    public SamplePlan(SampleExperiment experiment, PlanChecks checks)
        : base(checks)
    {
        checks.Match(experiment.Target, experiment.Proposal, [experiment.Acceptance]);
        _model = checks.Model(experiment, PlanChecks.Named<ITarget>(experiment.Target), experiment.Acceptance);
        var derived = checks.Ask(experiment.Acceptance, () => TuningPlan.For(_model));
        var covariance = experiment.Covariance ?? (derived.Covariance == CovarianceTuning.Dense ? ProposalCovariance.Adapt : ProposalCovariance.Diagonal);
        _experiment = experiment with { Warmup = experiment.Warmup ?? derived.Steps, Covariance = covariance };
        _covariance = checks.Given(covariance, _model.Dimension, ProposalCovariance.Diagonal, ProposalCovariance.Adapt, ProposalCovariance.Identity);
        _tuning = new(
            _experiment.Warmup!.Value,
            covariance == ProposalCovariance.Adapt ? CovarianceTuning.Dense
                : covariance == ProposalCovariance.Diagonal ? CovarianceTuning.Diagonal
                : CovarianceTuning.Fixed,
            experiment.Scale ?? derived.Scale,
            experiment.TargetRate ?? derived.TargetRate)
        { TunesScale = experiment.Scale is null };
        CheckSettings();
        _initial = ResolveInitial();
        if (_tuning is { TunesScale: true, TargetRate: null })
        {
            checks.Remarks.Note(
                $"\"{_model.Rule.Name}\" is outside the scaling theorem, so it has no target rate. "
                + "Warm-up tunes its scale by measurement, to the largest mean squared jump per step.");
        }
    }

    public override Experiment Resolved => _experiment;

    public override double CheckpointSeconds => _experiment.CheckpointSeconds;

    public override SampleOutline Outline => new()
    {
        Units = _experiment.Chains,
        Warmup = _tuning.Steps,
        Iterations = _experiment.Iterations,
        Thin = _experiment.Thin,
        SavesDraws = _experiment.SaveDraws,
        Variables = _model.Space.Variables,
        Parameters = _model.Dimension,
        Acceptance = _model.Rule.Name,
        UsesCoins = _model.UsesCoins,
        FollowsTrajectories = _model.Proposal.Plugin is ITrajectoryProposal,
        TunesScale = _tuning.TunesScale,
        TargetRate = _tuning.TargetRate,
    };

    public override Work Start(RunContext context)
    {
        if (_experiment.Stop is not null && context.Shard is not null)
        {
            throw new InputException(
                "$.stop",
                "a stopping rule needs all the chains in one process, so it cannot be sharded. Remove it, or run without shards.");
        }

        context.Progress.Begin("Finding the mode");
        var streams = new Streams(_experiment.Seed!.Value);

        // Where the search begins at random, each chain has its own, so that a second mode can show in R-hat.
        var searches = _model.Target.Plugin is IExactTarget { CanDraw: true } || !_model.Space.DeclaredStart().Any(double.IsNaN)
            ? 1
            : Math.Min(_experiment.Chains, MostSearches);
        var launches = new Launch[searches];
        Workers.Run(
            searches,
            context.Threads,
            (_, i, cancellation) => launches[i] = new(_model.NewView, Initial(i), streams.Launch(i), cancellation),
            context.Cancellation);
        var starts = Enumerable.Range(0, _experiment.Chains)
            .Select(chain => launches[chain % searches].Start($"chain {chain + 1}", Initial(chain), streams.Start(chain))).ToList();
        SampleChain Create(int chain, IDrawSink sink)
        {
            var preconditioner = _covariance ?? launches[chain % searches].Preconditioner(_tuning.Covariance);
            return new(new AdaptiveChain(_model, _tuning, preconditioner, starts[chain], streams.Chain(chain)), _experiment.Thin, sink);
        }

        return new SampleWork(Outline, context, Create, _experiment.Stop);
    }

    private double[]? Initial(int chain) => _initial?[chain % _initial.Length];

    private void CheckSettings()
    {
        var experiment = _experiment;
        var highestRate = _model.Balance?.Probability(0) ?? 1;
        var state = (double)experiment.Chains * _model.Dimension * (experiment.Covariance == ProposalCovariance.Adapt ? 3 * _model.Dimension : 32);
        Checks.Require(
            experiment.Thin <= experiment.Iterations,
            "$.thin",
            $"is more than the {Wording.Count(experiment.Iterations, "iteration")}, so no draw would be kept. Lower it.");
        Checks.Require(
            experiment.Scale is null || experiment.TargetRate is null,
            "$.targetRate",
            "has no effect with a fixed \"scale\". Give one of the two.");
        Checks.Require(
            !(experiment.TargetRate >= highestRate),
            "$.targetRate",
            $"cannot be reached: \"{_model.Rule.Name}\" accepts at most {Wording.Number(highestRate, 4)} of moves, "
            + "however small. Give a lower rate.");
        Checks.Require(
            !(experiment.Stop?.MaxIterations < experiment.Iterations),
            "$.stop.maxIterations",
            $"is below the {Wording.Count(experiment.Iterations, "iteration")} that run first. Raise it, or lower \"iterations\".");
        Checks.Require(
            experiment.Stop is null || _model.Dimension <= Diagnostics.MultivariateEss.MostVariables,
            "$.stop",
            $"needs the multivariate ESS, which is limited to {Diagnostics.MultivariateEss.MostVariables} parameters. Set \"iterations\" instead.");
        Checks.Require(
            state <= Limits.StateValues,
            "$.chains",
            $"together they would hold more than the limit of {Wording.Count(Limits.StateValues)} numbers. "
            + "Use fewer chains, or a diagonal covariance.");
    }

    private double[][]? ResolveInitial()
    {
        if (_experiment.Initial is not { } points)
        {
            return null;
        }

        Checks.Require(
            points.Count == 1 || points.Count == _experiment.Chains,
            "$.initial",
            $"has {points.Count} points for {Wording.Count(_experiment.Chains, "chain")}. Give one for all, or one for each.");
        string[] names = [.. _model.Space.Parameters.Select(parameter => parameter.Name)];
        var initial = new double[points.Count][];
        for (var i = 0; i < initial.Length; i++)
        {
            Checks.Binder.Attempt(points.Count == 1 ? "$.initial" : $"$.initial[{i}]", () =>
            {
                initial[i] = points[i].Resolve(names, double.NaN, "");
                if (!initial[i].Any(double.IsNaN))
                {
                    Launch.RequireDensity(_model.NewView(), $"chain {i + 1}", initial[i]);
                }
            });
        }

        return initial;
    }
}
