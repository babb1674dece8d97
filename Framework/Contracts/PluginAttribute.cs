using System.Composition;

namespace Poise;

/// <summary>Exports a class as a plugin through MEF. Use one of the derived attributes.</summary>
/// <remarks>
/// A plugin has a public parameterless constructor. One instance serves every thread, so its methods must not change
/// it.
/// </remarks>
[MetadataAttribute]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public abstract class PluginAttribute : ExportAttribute
{
    // The properties are abstract because MEF takes as metadata only those that the applied attribute itself declares.
    private protected PluginAttribute(Type contract)
        : base(contract)
    {
    }

    /// <summary>The name that configs and commands use.</summary>
    public abstract string Name { get; }

    /// <summary>One sentence, shown by <c>poise plugins</c> and in the JSON schema.</summary>
    public abstract string? Description { get; set; }
}
