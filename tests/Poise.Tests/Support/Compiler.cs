using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Poise.Tests.Support;

/// <summary>Builds real plugin DLLs outside the solution.</summary>
internal static class Compiler
{
    public static string[] Contracts { get; } =
    [
        typeof(IAcceptanceFunction).Assembly.Location,
        typeof(System.Composition.ExportAttribute).Assembly.Location,
    ];

    public static string Build(string path, string source, params string[] references)
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(path),
            [CSharpSyntaxTree.ParseText("global using System; global using System.Collections.Generic;"), CSharpSyntaxTree.ParseText(source)],
            references.Concat([typeof(object).Assembly.Location, Path.Combine(runtime, "System.Runtime.dll")])
                .Select(file => MetadataReference.CreateFromFile(file)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var stream = File.Create(path);
        var result = compilation.Emit(stream);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return path;
    }

    /// <summary>An acceptance function that is Metropolis's times a factor.</summary>
    public static string ScaledMetropolis(string path, string name, string factor, params string[] references) => Build(
        path,
        $$"""
        using Poise;

        [AcceptanceFunction("{{name}}")]
        public sealed class Rule : IAcceptanceFunction
        {
            public double Probability(double logRatio) => {{factor}} * Math.Exp(Math.Min(0, logRatio));
        }
        """,
        [.. Contracts, .. references]);
}
