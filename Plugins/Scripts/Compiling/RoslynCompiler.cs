using System.Reflection;
using System.Reflection.Metadata;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>Compiles a source against reference assemblies that ship with it, so that no SDK is needed.</summary>
internal static class RoslynCompiler
{
    private static readonly string[] Usings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "Poise"];

    /// <exception cref="InputException">It has mistakes.</exception>
    public static byte[] Compile(Source source)
    {
        var isModel = source.Kind == SourceKind.Model;
        var written = Parse(source.Text, source.Name);
        CompilerMessages.ThrowIfAny(source, written.GetDiagnostics().Where(ModelSyntax.IsMistake));

        var usings = string.Concat((isModel ? ModelSyntax.Usings : Usings).Select(name => $"global using {name};"));
        var compilation = CSharpCompilation.Create(
            Path.GetFileName(source.Name),
            [Parse(usings, ""), .. isModel ? ModelSyntax.Trees(written) : [written]],
            [.. Net100.References.All, .. Source.Libraries.Select(Reference)],
            new(
                OutputKind.DynamicallyLinkedLibrary,

                // A model runs once, and only code that is not optimised tells the exact line of a mistake.
                optimizationLevel: isModel ? OptimizationLevel.Debug : OptimizationLevel.Release,
                allowUnsafe: !isModel,
                warningLevel: 0,
                concurrentBuild: false));

        var own = typeof(RoslynCompiler).Assembly;

        // Mistakes are told of the text as it was written. It also serves if the guards do not suit it.
        var image = isModel ? Emit(Guards.AddedTo(compilation.AddReferences(Reference(own))), out _) : null;
        if (image is null)
        {
            image = Emit(compilation, out var diagnostics);
            CompilerMessages.ThrowIfAny(source, diagnostics, compilation);
        }

        if (isModel)
        {
            IntegerTraps.ThrowIfAny(source, compilation);
        }

        return image!;
    }

    public static SyntaxTree Parse(string text, string path) =>
        CSharpSyntaxTree.ParseText(text, path: path, encoding: Encoding.UTF8);

    private static byte[]? Emit(Compilation compilation, out IEnumerable<Diagnostic> diagnostics)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new(debugInformationFormat: DebugInformationFormat.Embedded));
        diagnostics = result.Diagnostics;
        return result.Success ? image.ToArray() : null;
    }

    // From memory, since an assembly of a single-file app has no file.
    private static unsafe MetadataReference Reference(Assembly assembly) =>
        assembly.TryGetRawMetadata(out var blob, out var length)
            ? AssemblyMetadata.Create(ModuleMetadata.CreateFromMetadata((nint)blob, length)).GetReference()
            : MetadataReference.CreateFromFile(assembly.Location);
}
