using System.ComponentModel;
using System.Composition;
using Poise.Plugins.Scripts.Compiling;

namespace Poise.Plugins.Scripts;

/// <summary>Offers the host a compiler for one-file plugins. It is public only so that MEF can find it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SourceCompiler
{
    /// <summary>From a file's name and text to an assembly's image.</summary>
    [Export("Poise.SourceCompiler")]
    public Func<string, string, byte[]> Compile { get; } =
        (name, text) => new Source(name, text, SourceKind.Plugin).Image(ImageCache.OfUser());
}
