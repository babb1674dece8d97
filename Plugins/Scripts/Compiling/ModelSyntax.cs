using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>
/// A model is compiled as a program's top-level statements, and not in Roslyn's scripting dialect, where a variable
/// that is used above its declaration is silently zero.
/// </summary>
internal static class ModelSyntax
{
    private const string TypeAboveStatements = "CS8803";

    public static IReadOnlyList<string> Usings { get; } = ["System", "System.Collections.Generic", "System.Linq", "Poise"];

    public static bool IsMistake(Diagnostic diagnostic) => diagnostic.Id != TypeAboveStatements;

    /// <summary>The statements apart from the types, so that a type may stand anywhere. Both keep every line's number.</summary>
    public static IEnumerable<SyntaxTree> Trees(SyntaxTree written)
    {
        var members = ((CompilationUnitSyntax)written.GetRoot()).Members.ToLookup(member => member is GlobalStatementSyntax);
        return members[false].Any() ? [Without(written, members[false]), Without(written, members[true])] : [written];
    }

    private static SyntaxTree Without(SyntaxTree tree, IEnumerable<SyntaxNode> members)
    {
        var text = tree.ToString().ToCharArray();
        foreach (var member in members)
        {
            foreach (ref var letter in text.AsSpan(member.SpanStart, member.Span.Length))
            {
                letter = char.IsWhiteSpace(letter) ? letter : ' ';
            }
        }

        return RoslynCompiler.Parse(new(text), tree.FilePath);
    }
}
