using Poise.Checks;
using Poise.Hosting.Config;
using Poise.Numerics;
using Poise.Sampling;
using Poise.Spaces;

namespace Poise.Hosting.Kinds;

/// <summary>
/// The checks that several kinds of plan share: plugins against their contracts.
/// </summary>
internal sealed class PlanChecks(Binder binder, Remarks remarks)
{
    public Binder Binder => binder;

    public Remarks Remarks => remarks;

    public Exactness Exactness => new(this);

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

    /// <summary>Checks what a proposal or a kernel declares.</summary>
    public Mover Mover(PluginChoice choice) => Ask(choice, () =>
    {
        var plugin = (IMover)choice.Instance!;
        var mover = new Mover(
            choice.Name, plugin is ITreeProposal tree ? new TreeProposalKernel(tree, binder.Catalog) : plugin);
        return mover.Fault() is { } fault ? throw new InputException("", $"\"{choice.Name}\" {fault}") : mover;
    });

    public Sampler Sampler<TResult>(ChainExperiment<TResult> experiment, Named<ITarget> target, PluginChoice rule)
        where TResult : ExperimentResult => new(
            new(target, Named<IAcceptanceRule>(rule)) { MaxRounds = experiment.MaxRounds }, Mover(experiment.Proposal));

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
}
