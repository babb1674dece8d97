using System.Composition;
using System.IO.Hashing;
using System.Reflection;
using System.Text;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>What a source file defines.</summary>
internal enum SourceKind
{
    /// <summary>Ordinary C#, with classes that are plugins.</summary>
    Plugin,

    /// <summary>The statements of a model.</summary>
    Model,
}

/// <summary>One file of a user's C#.</summary>
/// <param name="Name">The file's name without its folder, as messages give it.</param>
/// <param name="Text">Its content.</param>
/// <param name="Kind">How it is to be read.</param>
internal sealed record Source(string Name, string Text, SourceKind Kind)
{
    /// <summary>What it may use, besides .NET itself.</summary>
    public static IEnumerable<Assembly> Libraries =>
    [
        typeof(ITarget).Assembly,
        typeof(Modeling.Model).Assembly,
        typeof(ExportAttribute).Assembly,
        typeof(MathNet.Numerics.SpecialFunctions).Assembly,
        typeof(System.Numerics.Tensors.TensorPrimitives).Assembly,
    ];

    /// <summary>All that its image depends on. A module's id changes with every build of it.</summary>
    public UInt128 Key
    {
        get
        {
            var builds =
                Libraries.Append(typeof(Source).Assembly).Select(library => library.ManifestModule.ModuleVersionId);
            return XxHash128.HashToUInt128(
                Encoding.UTF8.GetBytes($"{string.Join(',', builds)}\0{Kind}\0{Name}\0{Text}"));
        }
    }

    /// <summary>Its assembly, with symbols. Roslyn is not even loaded if the cache has it.</summary>
    /// <exception cref="InputException">It has mistakes.</exception>
    public byte[] Image(ImageCache? cache)
    {
        var key = Key;
        if (cache?.Read(key) is { } cached)
        {
            return cached;
        }

        var image = RoslynCompiler.Compile(this);
        cache?.Write(key, image);
        return image;
    }

    public string Place(int line) => $"{Name}, line {line}";
}
