using Poise.Checks;
using Poise.Hosting.Config;

namespace Poise.Hosting.Kinds;

/// <summary>The kernel that an <see cref="ITreeProposal"/> stands for: the default, with its depth and law.</summary>
internal sealed class TreeProposalKernel : IKernel
{
    /// <summary>The default for a target that maps its own constraints and has a gradient.</summary>
    public const string Default = "nuts";

    private readonly IKernel _kernel;

    public TreeProposalKernel(ITreeProposal proposal, PluginCatalog catalog)
    {
        if (TreeChecks.DepthFailure(proposal) is { } failure)
        {
            throw new InputException("", failure);
        }

        (_kernel, Scaling) = ((IKernel)catalog.Create(catalog.BuiltIn.First(e => e.Name == Default)), proposal.Scaling);
        _kernel.GetType().GetProperty(nameof(proposal.MaxDepth))!.SetValue(_kernel, proposal.MaxDepth);
    }

    public bool NeedsGradient => _kernel.NeedsGradient;

    public Tunes Tunes => _kernel.Tunes;

    public ScalingLaw Scaling { get; }

    public IReadOnlyList<string> StatisticNames => _kernel.StatisticNames;

    public Action Start(ChainContext chain) => _kernel.Start(chain);
}
