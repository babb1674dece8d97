using Poise.Hosting.Kinds.Common;
using Poise.Sampling;
using Poise.Sampling.Blocks;
using Poise.Sampling.Noise;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Gives each block its proposal, rule and tuning, and refuses those that would be inexact together.</summary>
internal sealed class BlockPlanner
{
    private const int MostBlocks = 2000;

    private readonly SampleExperiment _experiment;
    private readonly PlanChecks _checks;
    private readonly ITarget _target;
    private readonly Dictionary<string, PluginChoice> _builtIn = [];

    // Many integers make many like blocks, and deriving a tuning takes a while.
    private readonly Dictionary<object, Tuning.TuningPlan> _tunings = [];

    public BlockPlanner(SampleExperiment experiment, PlanChecks checks)
    {
        (_experiment, _checks, _target) = (experiment, checks, (ITarget)experiment.Target.Instance!);
        checks.Require(
            experiment.Scale is null, "$.scale", "each block has a scale of its own. Give it in \"blocks\".");
        checks.Require(
            experiment.TargetRate is null, "$.targetRate", "each block has a rate of its own. Give it in \"blocks\".");

        // One weight is carried from block to block: the bound if any flips coins, else the density or its estimate.
        var ownRules = experiment.Blocks?.Select(block => block.Acceptance).OfType<PluginChoice>() ?? [];
        PluginChoice[] rules = [experiment.Acceptance, .. ownRules];
        var factories = Array.FindAll(rules, rule => rule.Instance is IBernoulliFactory);
        var hasOnlyCoins = _target is ICoinTarget and not (IDensityTarget or INoisyTarget { CanEstimate: true });
        foreach (var rule in hasOnlyCoins ? factories : rules)
        {
            checks.MatchRule(experiment.Target, rule);
        }

        checks.Binder.ThrowIfAny();
        var model = new Model(
            PlanChecks.Named<ITarget>(experiment.Target), BlockChains.NoProposal, PlanChecks.Named<IAcceptanceRule>(
                experiment.Acceptance))
        {
            UsesCoins = factories.Length > 0 || hasOnlyCoins,
            MaxRounds = experiment.MaxRounds,
            Samples = experiment.Samples,
        };
        Model = experiment.Surrogate is { } surrogate
            ? model with { NewScreen = CostlyModels.Screen(surrogate, model, checks) }
            : model;
        Laid = new BlockLayout(experiment, model.Space, checks).Lay(ObjectionToDraws());
        checks.Require(
            Laid.Count <= MostBlocks,
            "$.blocks",
            $"there would be more than {Wording.Count(MostBlocks)}, one for each integer that none names. Put "
            + "integers together.");
        checks.Binder.ThrowIfAny();
        Plans = Laid.ConvertAll(
            block => block.Exact is { } number ? new ExactBlockPlan(block.Indices, number) : (BlockPlan)Tuned(block));
    }

    /// <summary>The whole chain's model.</summary>
    public Model Model { get; }

    public List<LaidBlock> Laid { get; }

    public List<BlockPlan> Plans { get; }

    private string? ObjectionToDraws() => (Model.UsesEstimates, _experiment.Tempering) switch
    {
        (true, _) => "an exact draw would discard the estimate that a noisy target's chain must keep, and bias it.",
        (_, { Enabled: true }) =>
            "the target's draws are not those of its hotter copies, so tempering would be inexact.",
        _ => null,
    };

    private TunedBlockPlan Tuned(LaidBlock block)
    {
        var parameters = Array.ConvertAll(block.Indices, i => Model.Space.Parameters[i]);
        var isWhole =
            parameters.All(parameter => parameter.IsInteger) && _experiment.Proposal.Instance is not IIntegerProposal;
        var proposal = block.Keys.Proposal ?? (isWhole ? BuiltIn("integer-walk") : _experiment.Proposal);
        var rule = Rule(block, parameters);
        _checks.MatchProposal(_experiment.Target, proposal, parameters, Model.UsesCoins);
        _checks.Binder.ThrowIfAny();

        var plan = new TunedBlockPlan(
            block.Indices, PlanChecks.Named<IProposal>(proposal), PlanChecks.Named<IAcceptanceRule>(rule));
        var model = plan.ModelIn(Model, Model.NewView(), new double[Model.Dimension], Model.NewScreen?.Invoke());
        var key = (proposal.Instance, rule.Instance, block.Indices.Length, model.NewScreen is null);
        if (!_tunings.TryGetValue(key, out var derived))
        {
            derived = _tunings[key] = _checks.Ask(rule, () => CostlyTuning.Plan(model));
        }

        SampleSettings.CheckTuning(block.Keys.Scale, block.Keys.TargetRate, model, block.Place, _checks);
        _checks.Binder.ThrowIfAny();
        return plan with { Tuning = SamplePlanner.Overridden(derived, model, block.Keys.Scale, block.Keys.TargetRate) };
    }

    private PluginChoice Rule(LaidBlock block, Parameter[] parameters)
    {
        var rule = block.Keys.Acceptance ?? _experiment.Acceptance;
        var affecting = Model.UsesCoins ? Array.Find(parameters, parameter => parameter.AffectsCoin) : null;
        if (rule.Instance is not IBernoulliFactory factory)
        {
            _checks.Balance(rule);
            _checks.Require(
                affecting is null,
                block.Keys.Acceptance?.Place ?? block.Place,
                $"the coin depends on \"{affecting?.Name}\", so \"{rule.Name}\" would sample its block from the "
                + "bound alone. "
                + "Give that block a Bernoulli factory as its \"acceptance\", such as \"two-coin\".");
            return rule;
        }

        // Where the two coins are the same they cancel, and the factory's function can be evaluated.
        return (affecting, factory.Realizes) switch
        {
            (not null, _) => rule,
            (_, { } function) => new(rule.Name) { Instance = function, Place = rule.Place },
            _ => BuiltIn("barker"),
        };
    }

    private PluginChoice BuiltIn(string name)
    {
        var catalog = _checks.Binder.Catalog;
        return _builtIn.GetValueOrDefault(name)
            ?? (_builtIn[name] = new(name) { Instance = catalog.Create(catalog.Find(name)!), Place = "$.blocks" });
    }
}
