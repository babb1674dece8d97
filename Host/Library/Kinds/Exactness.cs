using Poise.Methods;
using Poise.Sampling;
using Poise.Spaces;

namespace Poise.Hosting.Kinds;

/// <summary>
/// Which targets, rules, movers and methods sample exactly together. Every combination that would not is refused here.
/// </summary>
internal sealed class Exactness(PlanChecks checks)
{
    /// <summary>Why no block can be drawn by the target, if that is so.</summary>
    public static string? ObjectionToDraws(Weight weight, bool isTempered) => (weight, isTempered) switch
    {
        (Weight.Estimate, _) =>
            "an exact draw would discard the estimate that a noisy target's chain must keep, and bias it.",
        (_, true) => "the target's draws are not those of its hotter copies, so tempering would be inexact.",
        _ => null,
    };

    /// <summary>
    /// For a density that turns out to differ between calls. A lone proposal or trajectory keeps its point's value.
    /// </summary>
    public static void RequireToleranceOfNoise(ChainPlan plan)
    {
        var victim = plan switch
        {
            KernelPlan { Sampler.Mover: { Plugin: IProposal } or { Tunes: Tunes.Trajectories } } => null,
            KernelPlan kernel => $"\"{kernel.Sampler.Mover.Name}\"",
            _ => "blocks or tempering",
        };
        if (victim is not null)
        {
            throw new InputException(
                "$.target",
                $"its log density varies from call to call, which would make {victim} inexact. "
                + $"Remove the randomness, or declare it by implementing {nameof(INoisyTarget)}.");
        }
    }

    /// <summary>A target and a mover, against each other and against each rule.</summary>
    public void OfWhole(PluginChoice target, PluginChoice mover, IReadOnlyList<PluginChoice> rules)
    {
        var hasFactory = rules.Any(rule => rule.Instance is IBernoulliFactory);
        var (parameters, plugin) = (checks.Space(target).Parameters, (ITarget)target.Instance!);
        OfMover(target, mover, parameters, hasFactory ? Weight.Bound : Weights.Of(plugin), hasFactory);
        foreach (var rule in rules)
        {
            OfRule(target, rule);
        }

        checks.Binder.ThrowIfAny();
    }

    /// <summary>A rule, and that the target has what it needs.</summary>
    public void OfRule(PluginChoice target, PluginChoice rule)
    {
        checks.Balance(rule);
        if (!Suits((IAcceptanceRule)rule.Instance!, (ITarget)target.Instance!))
        {
            var reason = rule.Instance is not IBernoulliFactory ? "has no density to evaluate, only a bound and a coin"
                : target.Instance is ICoinTarget coins ? $"has coins for {(coins.IsReciprocal ? "1/π" : "π itself")}"
                : "has no coins (the target \"hidden\" gives it some)";
            var suitable = NamesOf<IAcceptanceRule>(other => Suits(other, (ITarget)target.Instance!));
            checks.Binder.Fail(
                rule.Place,
                $"\"{rule.Name}\" cannot sample \"{target.Name}\", which {reason}. These would work: {suitable}.");
        }
    }

    /// <summary>A proposal or a kernel, against the parameters that it moves and what their points weigh.</summary>
    public void OfMover(
        PluginChoice target, PluginChoice choice, IReadOnlyList<Parameter> moved, Weight weight, bool flipsCoins)
    {
        var mover = checks.Mover(choice);
        var (whole, real) = (moved.FirstOrDefault(p => p.IsInteger), moved.FirstOrDefault(p => !p.IsInteger));
        void Refuse(string reason) => checks.Binder.Fail(choice.Place, $"\"{choice.Name}\" {reason}");
        string Walks() => NamesOf<IProposal>(other => other is not (IGradientProposal or IIntegerProposal));
        if (mover.NeedsGradient && (target.Instance is not IGradientTarget || weight == Weight.Bound))
        {
            var lack = target.Instance is IGradientTarget
                ? "a Bernoulli factory never evaluates"
                : $"\"{target.Name}\" does not have";
            Refuse($"needs a gradient, which {lack}. "
                + $"Use {Walks()}, or a target that implements {nameof(IGradientTarget)}.");
        }
        else if (mover.Plugin is IKernel && (flipsCoins || weight == Weight.Estimate))
        {
            var lack = flipsCoins ? "a Bernoulli factory never evaluates" : $"\"{target.Name}\" only estimates";
            Refuse($"is a kernel and needs the density, which {lack}. Use {Walks()}.");
        }

        if (whole is not null && !mover.MovesIntegers)
        {
            var reason = mover.NeedsGradient
                ? $"follows a gradient, which the integer \"{whole.Name}\" does not have"
                : $"moves only reals, and \"{whole.Name}\" is an integer";
            Refuse($"{reason}. Give integers blocks of their own, or use \"random-walk\".");
        }

        if (real is not null && !mover.MovesReals)
        {
            Refuse($"moves by whole numbers, so it would miss nearly all values of \"{real.Name}\". "
                + "Use it for blocks of integers only.");
        }
    }

    /// <summary>A block's acceptance function, where the chain carries a bound from block to block.</summary>
    public void OfBlockFunction(PluginChoice rule, Parameter? affectsCoin, string place) => checks.Require(
        affectsCoin is null,
        place,
        $"the coin depends on \"{affectsCoin?.Name}\", so \"{rule.Name}\" would sample its block from the bound alone. "
        + "Give that block a Bernoulli factory as its \"acceptance\", such as \"two-coin\".");

    public void OfSurrogate(PluginChoice surrogate, Mover? mover) => checks.Require(
        mover is null or { Plugin: IProposal, NeedsGradient: false },
        surrogate.Place,
        $"would spare nothing, since \"{mover?.Name}\" evaluates the target on its way. "
        + "Use \"proposal\": \"random-walk\", or remove the surrogate.");

    public void OfTempering(Setting setting)
    {
        var (means, one) = setting.Weight == Weight.Bound ? ("coins", "the bound") : ("estimates", "an estimate");
        checks.Require(
            setting.Weight == Weight.Density,
            "$.tempering",
            $"needs the density itself, and \"{setting.Target.Name}\" is sampled by {means}. "
            + $"A power of {one} is not that of the density. Remove \"tempering\".");
        checks.Require(
            setting.NewScreen is null,
            "$.surrogate",
            "describes the target and not its hotter copies, so it cannot be used with \"tempering\". "
            + "Remove one of the two.");
    }

    private static bool Suits(IAcceptanceRule rule, ITarget target) => rule is IBernoulliFactory factory
        ? target is ICoinTarget coins && factory.Supports(coins)
        : Weights.Of(target) != Weight.Bound;

    private string NamesOf<T>(Func<T, bool> suits) => Wording.List(
        checks.Binder.Catalog.Instances(typeof(T)).Where(plugin => suits((T)plugin.Instance))
            .Select(plugin => plugin.Entry.Name));
}
