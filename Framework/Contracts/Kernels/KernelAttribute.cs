namespace Poise;

/// <summary>Exports an <see cref="IKernel"/> under a name.</summary>
/// <param name="name">The name that configs and commands use.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class KernelAttribute(string name) : PluginAttribute(typeof(IKernel))
{
    /// <inheritdoc/>
    public override string Name => name;

    /// <inheritdoc/>
    public override string? Description { get; set; }
}
