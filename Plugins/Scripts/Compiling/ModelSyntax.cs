using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>
/// A model's statements become the body of one method. In Roslyn's scripting dialect they would be fields, and a
/// variable that is used above its declaration would silently be zero.
/// </summary>
internal static class ModelSyntax
{
    public const string ClassName = "ModelScript", MethodName = "Define";

    private const string TypeAboveStatements = "CS8803";
    private const string Opening = $"static class {ClassName} {{ public static void {MethodName}(ModelData Data) {{ ";

    public static IReadOnlyList<string> Usings { get; } =
    [
        "System", "System.Collections.Generic", "System.Linq",
        "Poise", "Poise.Modeling", "static Poise.Modeling.Language",
    ];

    public static bool IsMistake(Diagnostic diagnostic) => diagnostic.Id != TypeAboveStatements;

    /// <summary>
    /// The statements apart from the types, so that a type may stand anywhere. Both keep every line's number.
    /// </summary>
    public static SyntaxTree[] Trees(SyntaxTree written)
    {
        var members = ((CompilationUnitSyntax)written.GetRoot()).Members;
        var (statements, types) =
            (members.OfType<GlobalStatementSyntax>(), members.Where(member => member is not GlobalStatementSyntax));
        var body = Without(written, types);
        body = statements.FirstOrDefault() is { } first ? body.Insert(first.SpanStart, Opening) : $"{body}\n{Opening}";
        var method = RoslynCompiler.Parse($"{body}\n}}}}", written.FilePath);
        return types.Any() ? [method, RoslynCompiler.Parse(Without(written, statements), written.FilePath)] : [method];
    }

    private static string Without(SyntaxTree tree, IEnumerable<SyntaxNode> members)
    {
        var text = tree.ToString().ToCharArray();
        foreach (var member in members)
        {
            foreach (ref var letter in text.AsSpan(member.SpanStart, member.Span.Length))
            {
                letter = char.IsWhiteSpace(letter) ? letter : ' ';
            }
        }

        return new(text);
    }
}
