using Poise.Checks;
using Poise.Hosting.Config;
using Poise.Sampling;

namespace Poise.Hosting.Kinds;

/// <summary>
/// The checks that several kinds of plan share: plugins against their contracts, and against each other.
/// </summary>
internal sealed class PlanChecks(Binder binder, Remarks remarks)
{
    public Binder Binder => binder;

    public Remarks Remarks => remarks;

    public static Named<T> Named<T>(PluginChoice choice)
        where T : class => new(choice.Name, (T)choice.Instance!);

    public void Require(bool condition, string place, string message)
    {
        if (!condition)
        {
            binder.Fail(place, message);
        }
    }

    /// <summary>
    /// Calls into plugins; if one throws or refuses, planning ends with a problem at the plugin's place.
    /// </summary>
    public T Ask<T>(PluginChoice plugin, Func<T> question)
    {
        T? answer = default;
        binder.Attempt(plugin.Place, () => answer = question(), plugin.Instance);
        binder.ThrowIfAny();
        return answer!;
    }

    /// <summary>Checks the rule's balancing function, and returns it if it has one.</summary>
    public IAcceptanceFunction? Balance(PluginChoice rule)
    {
        IAcceptanceFunction? function = null;
        binder.Attempt(
            rule.Place,
            () => function = rule.Instance is IBernoulliFactory factory
                ? factory.Realizes
                : (IAcceptanceFunction)rule.Instance!,
            rule.Instance);
        if (function is null)
        {
            return null;
        }

        var checks = new AcceptanceChecks(function);
        if ((checks.Range.Run().Failure ?? checks.Balance.Run().Failure) is { } failure)
        {
            binder.Fail(rule.Place, $"\"{rule.Name}\" is not a valid acceptance function: {failure}");
        }
        else if (checks.Smoothness.Run().Failure is { } jump)
        {
            remarks.Warn($"\"{rule.Name}\": {jump}");
        }

        return function;
    }

    /// <summary>Checks a target and a proposal against each other and against each rule.</summary>
    public void Match(PluginChoice target, PluginChoice proposal, IEnumerable<PluginChoice> rules)
    {
        MatchProposal(
            target, proposal, Space(target).Parameters, rules.Any(rule => rule.Instance is IBernoulliFactory));
        foreach (var rule in rules)
        {
            MatchRule(target, rule);
        }

        binder.ThrowIfAny();
    }

    /// <summary>Checks a target's declaration of its parameters.</summary>
    public ParameterSpace Space(PluginChoice target)
    {
        var space = Ask(target, () => new ParameterSpace((ITarget)target.Instance!));
        Require(space.Fault() is null, target.Place, $"\"{target.Name}\" {space.Fault()}.");
        Require(space.Dimension <= Limits.Dimension, target.Place, "has more than the limit of "
            + $"{Wording.Count(Limits.Dimension)} parameters.");
        Require(
            !space.Variables.Any(
                name => name is "lp__" or ".chain" or ".iteration" or ".draw" || string.IsNullOrWhiteSpace(name)),
            target.Place,
            "has a variable that is unnamed, or named as one of the first four columns of draws.csv. Rename it.");
        return space;
    }

    /// <summary>Checks a proposal against the parameters that it is to move.</summary>
    public void MatchProposal(
        PluginChoice target, PluginChoice proposal, IReadOnlyList<Parameter> moved, bool usesCoins)
    {
        if (proposal.Instance is ITreeProposal tree && TreeChecks.DepthFailure(tree) is { } depth)
        {
            binder.Fail(proposal.Place, depth);
        }

        if (proposal.Instance is IGradientProposal && (target.Instance is not IGradientTarget || usesCoins))
        {
            var lack = target.Instance is IGradientTarget
                ? "a Bernoulli factory never evaluates"
                : $"\"{target.Name}\" does not have";
            binder.Fail(
                proposal.Place,
                $"\"{proposal.Name}\" needs a gradient, which {lack}. "
                + $"Use {NamesOf<IProposal>(other => other is not (IGradientProposal or IIntegerProposal))}, "
                + $"or a target that implements {nameof(IGradientTarget)}.");
        }

        var (whole, real) = (moved.FirstOrDefault(p => p.IsInteger), moved.FirstOrDefault(p => !p.IsInteger));
        Require(
            proposal.Instance is not IGradientProposal || whole is null,
            proposal.Place,
            $"\"{proposal.Name}\" follows a gradient, which the integer \"{whole?.Name}\" does not have. "
            + "Give integers blocks of their own, or use \"random-walk\".");
        Require(
            proposal.Instance is not IIntegerProposal || real is null,
            proposal.Place,
            $"\"{proposal.Name}\" moves by whole numbers, so it would miss nearly all values of \"{real?.Name}\". "
            + "Use it for blocks of integers only.");
    }

    /// <summary>Checks a rule, and that the target has what it needs.</summary>
    public void MatchRule(PluginChoice target, PluginChoice rule)
    {
        Balance(rule);
        if (!Suits((IAcceptanceRule)rule.Instance!, (ITarget)target.Instance!))
        {
            var reason = rule.Instance is not IBernoulliFactory ? "has no density to evaluate, only a bound and a coin"
                : target.Instance is ICoinTarget coins ? $"has coins for {(coins.IsReciprocal ? "1/π" : "π itself")}"
                : "has no coins (the target \"hidden\" gives it some)";
            var suitable = NamesOf<IAcceptanceRule>(other => Suits(other, (ITarget)target.Instance!));
            binder.Fail(
                rule.Place,
                $"\"{rule.Name}\" cannot sample \"{target.Name}\", which {reason}. These would work: {suitable}.");
        }
    }

    public Model Model<TResult>(ChainExperiment<TResult> experiment, Named<ITarget> target, PluginChoice rule)
        where TResult : ExperimentResult => Ask(
            experiment.Proposal,
            () => new Model(target, Named<IProposal>(experiment.Proposal), Named<IAcceptanceRule>(rule))
            {
                MaxRounds = experiment.MaxRounds,
            });

    /// <summary>The preconditioner of a covariance that is given as a matrix; null for a word.</summary>
    public Preconditioner? Given(ProposalCovariance covariance, int dimension, params ProposalCovariance[] allowedWords)
    {
        const string Place = "$.covariance";
        var isDense = covariance != ProposalCovariance.Identity && covariance != ProposalCovariance.Diagonal;
        Require(
            !isDense || dimension <= Limits.DenseDimension,
            Place,
            $"a full covariance is limited to {Limits.DenseDimension} dimensions. Use \"{allowedWords[0].Word}\".");
        if (covariance.Rows is not { } rows)
        {
            Require(
                allowedWords.Contains(covariance),
                Place,
                $"\"{covariance.Word}\" is for another kind of experiment. Choose from: "
                + $"{Wording.List(allowedWords.Select(word => word.Word!))}, or a matrix.");
            return null;
        }

        var isSquare = rows.Count == dimension && rows.All(row => row.Count == dimension);
        var isSymmetric = isSquare && rows.Index().All(row => row.Item.Index().All(cell =>
            Math.Abs(cell.Item - rows[cell.Index][row.Index]) <= 1e-10 * Math.Sqrt(
                Math.Abs(rows[row.Index][row.Index] * rows[cell.Index][cell.Index]))));
        var factor = isSymmetric ? Preconditioner.FromCovariance(dimension, (i, j) => rows[i][j]) : null;
        var fault = isSquare
            ? $"is not {(isSymmetric ? "positive definite" : "symmetric")}. Give a covariance matrix."
            : $"must be {dimension} rows of {dimension} numbers, one for each parameter.";
        Require(factor is not null, Place, fault);
        return factor;
    }

    /// <summary>A product target in another dimension.</summary>
    public Named<ITarget> InDimension(PluginChoice target, int dimension) => Ask(target, () => new Named<ITarget>(
        target.Name,
        (target.Instance as IProductTarget)?.WithDimension(dimension)
            ?? throw new InputException("", $"\"{target.Name}\" is not a product of identical components. "
                + "Use \"product\", or \"gaussian\" without correlation.")));

    private static bool Suits(IAcceptanceRule rule, ITarget target) =>
        rule is IBernoulliFactory factory
            ? target is ICoinTarget coins && factory.Supports(coins)
            : target is IDensityTarget or INoisyTarget { CanEstimate: true };

    private string NamesOf<T>(Func<T, bool> suits) =>
        Wording.List(
            binder.Catalog.Instances(typeof(T)).Where(plugin => suits((T)plugin.Instance))
                .Select(plugin => plugin.Entry.Name));
}
