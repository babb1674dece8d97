using Poise.Checks;

namespace Poise;

/// <summary>
/// The checks of <c>poise check</c>, for a plugin author's own tests. They are seeded, take a second or so, and call
/// <see cref="IPreparable.Prepare"/> first. A statistical check fails at five standard errors.
/// </summary>
public static class PluginCheck
{
    /// <summary>Checks the range, the balance g(z) = z·g(1/z) and the Lipschitz condition.</summary>
    public static CheckReport Run(IAcceptanceFunction function) => OfPrepared(Prepared(function));

    /// <summary>Checks how often it accepts, over a grid of bounds and coins.</summary>
    public static CheckReport Run(IBernoulliFactory factory) => OfPrepared(Prepared(factory));

    /// <summary>
    /// Checks the bounds, each optional capability such as the gradient, and use from several threads.
    /// </summary>
    public static CheckReport Run(ITarget target) => OfPrepared(Prepared(target));

    /// <summary>Checks the log correction, and that a step leaves a known target invariant.</summary>
    public static CheckReport Run(IProposal proposal) => OfPrepared(Prepared(proposal));

    /// <summary>Checks that steps leave a known target invariant, and that a chain can be resumed.</summary>
    public static CheckReport Run(IKernel kernel) => OfPrepared(Prepared(kernel));

    internal static CheckReport OfPrepared(object plugin)
    {
        var checks = plugin switch
        {
            IAcceptanceFunction function => new AcceptanceChecks(function).All(),
            IBernoulliFactory factory => new FactoryChecks(factory).All(),
            ITarget target => new TargetChecks(target).All(),
            IKernel kernel => new KernelChecks(kernel).All(),
            ITreeProposal tree => TreeChecks.Of(tree),
            _ => new ProposalChecks((IProposal)plugin).All(),
        };
        return new([.. checks.Select(check => check.Run())]);
    }

    private static object Prepared(object plugin)
    {
        (plugin as IPreparable)?.Prepare(new Remarks());
        return plugin;
    }
}
