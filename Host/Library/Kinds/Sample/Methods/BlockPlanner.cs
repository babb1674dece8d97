using Poise.Hosting.Kinds.Common;
using Poise.Methods;
using Poise.Methods.Blocks;
using Poise.Sampling;
using Poise.Spaces;
using Poise.Tuning;
using Poise.Tuning.Noise;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Gives each block its mover, rule and tuning.</summary>
internal sealed class BlockPlanner(SampleExperiment experiment, PlanChecks checks)
{
    private const int MostBlocks = 2000;

    // For chains that have nothing to tune, and only have to reach the bulk.
    private const long ShortestWarmup = 500;

    private readonly Dictionary<string, PluginChoice> _builtIn = [];

    // Many integers make many like blocks, and deriving a tuning takes a while.
    private readonly Dictionary<object, TuningPlan> _tunings = [];

    public BlocksPlan Plan()
    {
        checks.Require(
            experiment.Scale is null, "$.scale", "each block has a scale of its own. Give it in \"blocks\".");
        checks.Require(
            experiment.TargetRate is null, "$.targetRate", "each block has a rate of its own. Give it in \"blocks\".");
        var setting = WholeSetting();
        var objection = Exactness.ObjectionToDraws(setting.Weight, experiment.Tempering is { Enabled: true });
        var laid = new BlockLayout(experiment, setting.Space, checks).Lay(objection);
        checks.Require(
            laid.Count <= MostBlocks,
            "$.blocks",
            $"there would be more than {Wording.Count(MostBlocks)}, one for each integer that none names. Put "
            + "integers together.");
        checks.Binder.ThrowIfAny();
        var blocks = laid.ConvertAll<BlockPlan>(block => block.Exact is { } number
            ? new ExactBlockPlan(block.Name, block.Indices, number)
            : new TunedBlockPlan(block.Name, block.Indices, Tuned(block, setting)));
        var steps = blocks.OfType<TunedBlockPlan>().Select(block => block.Plan.Tuning.Steps).Append(ShortestWarmup);
        var learns = setting.Dimension <= Limits.DenseDimension ? CovarianceTuning.Dense : CovarianceTuning.Diagonal;
        return new(setting, new(steps.Max(), learns, Scale: 1, TargetRate: null), blocks);
    }

    // One weight is carried from block to block: the bound if any flips coins, else the density or its estimate.
    private Setting WholeSetting()
    {
        var ownRules = experiment.Blocks?.Select(block => block.Acceptance).OfType<PluginChoice>() ?? [];
        PluginChoice[] rules = [experiment.Acceptance, .. ownRules];
        var factories = Array.FindAll(rules, rule => rule.Instance is IBernoulliFactory);
        var target = PlanChecks.Named<ITarget>(experiment.Target);
        var weight = Weights.Of(target.Plugin);
        foreach (var rule in weight == Weight.Bound && target.Plugin is ICoinTarget ? factories : rules)
        {
            checks.Exactness.OfRule(experiment.Target, rule);
        }

        checks.Binder.ThrowIfAny();
        var setting = new Setting(target, PlanChecks.Named<IAcceptanceRule>(experiment.Acceptance))
        {
            Weight = factories.Length > 0 ? Weight.Bound : weight,
            MaxRounds = experiment.MaxRounds,
            Samples = experiment.Samples,
        };
        return experiment.Surrogate is { } surrogate
            ? setting with { NewScreen = CostlyTargets.Screen(surrogate, setting, checks) }
            : setting;
    }

    private KernelPlan Tuned(LaidBlock block, Setting whole)
    {
        var parameters = Array.ConvertAll(block.Indices, i => whole.Space.Parameters[i]);
        var isForIntegers = experiment.Proposal.Instance is IIntegerProposal or IKernel { MovesIntegers: true };
        var choice = block.Keys.Proposal
            ?? (parameters.All(p => p.IsInteger) && !isForIntegers ? BuiltIn("integer-walk") : experiment.Proposal);
        var rule = Rule(block, whole.Weight == Weight.Bound ? Array.Find(parameters, p => p.AffectsCoin) : null);
        var flipsCoins = rule.Instance is IBernoulliFactory;
        checks.Exactness.OfMover(experiment.Target, choice, parameters, whole.Weight, flipsCoins);
        var (mover, named) = (checks.Mover(choice), PlanChecks.Named<IAcceptanceRule>(rule));
        var point = new double[whole.Dimension];
        var sampler = BlockTarget.Sampler(whole, whole.NewView(), point, block.Indices, mover, named);
        var key = (choice.Instance, rule.Instance, block.Indices.Length, sampler.NewScreen is null);
        if (!_tunings.TryGetValue(key, out var derived))
        {
            derived = _tunings[key] = checks.Ask(rule, () => CostlyTuning.Plan(sampler));
        }

        var (scale, rate) = (block.Keys.Scale, block.Keys.TargetRate);
        var plan = SampleSettings.Tuned(new(sampler, derived), scale, rate, block.Place, checks);
        checks.Binder.ThrowIfAny();
        return plan;
    }

    private PluginChoice Rule(LaidBlock block, Parameter? affectsCoin)
    {
        var rule = block.Keys.Acceptance ?? experiment.Acceptance;
        if (rule.Instance is not IBernoulliFactory factory)
        {
            checks.Balance(rule);
            checks.Exactness.OfBlockFunction(rule, affectsCoin, block.Keys.Acceptance?.Place ?? block.Place);
            return rule;
        }

        // Where the two coins are the same they cancel, and the factory's function can be evaluated.
        return (affectsCoin, factory.Realizes) switch
        {
            (not null, _) => rule,
            (_, { } function) => new(rule.Name) { Instance = function, Place = rule.Place },
            _ => BuiltIn("barker"),
        };
    }

    private PluginChoice BuiltIn(string name)
    {
        var catalog = checks.Binder.Catalog;
        return _builtIn.GetValueOrDefault(name)
            ?? (_builtIn[name] = new(name) { Instance = catalog.Create(catalog.Find(name)!), Place = "$.blocks" });
    }
}
