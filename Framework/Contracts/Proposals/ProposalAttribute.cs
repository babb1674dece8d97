namespace Poise;

/// <summary>Exports an <see cref="IProposal"/> under a name.</summary>
/// <param name="name">The name that configs and commands use.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ProposalAttribute(string name) : PluginAttribute(typeof(IProposal))
{
    /// <inheritdoc/>
    public override string Name => name;

    /// <inheritdoc/>
    public override string? Description { get; set; }
}
