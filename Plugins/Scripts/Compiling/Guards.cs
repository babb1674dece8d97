using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Poise.Plugins.Scripts.Running;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>
/// Puts a call of <see cref="ScriptGuard"/> at the head of each function and loop. Every line keeps its number.
/// </summary>
internal sealed class Guards(SemanticModel model)
{
    private static readonly string Guard = $"global::{typeof(ScriptGuard).FullName}";

    private readonly List<TextChange> _changes = [];

    private SyntaxTree Tree => model.SyntaxTree;

    public static Compilation AddedTo(Compilation compilation) => compilation.SyntaxTrees.Aggregate(
        compilation, (all, tree) => all.ReplaceSyntaxTree(tree, new Guards(compilation.GetSemanticModel(tree)).Add()));

    private static bool GivesNothing(TypeSyntax type, SyntaxTokenList modifiers) => type.ToString() == "void"
        || (modifiers.Any(SyntaxKind.AsyncKeyword) && !type.DescendantNodesAndSelf().OfType<GenericNameSyntax>().Any());

    private static bool GivesNothing(SyntaxNode? function) => function switch
    {
        MethodDeclarationSyntax method => GivesNothing(method.ReturnType, method.Modifiers),
        LocalFunctionStatementSyntax local => GivesNothing(local.ReturnType, local.Modifiers),
        AccessorDeclarationSyntax accessor => !accessor.IsKind(SyntaxKind.GetAccessorDeclaration),
        _ => function is ConstructorDeclarationSyntax or DestructorDeclarationSyntax,
    };

    private static string Return(ExpressionSyntax value, bool givesNothing) =>
        givesNothing || value is ThrowExpressionSyntax ? "" : "return ";

    private SyntaxTree Add()
    {
        foreach (var node in Tree.GetRoot().DescendantNodes())
        {
            Visit(node);
        }

        var changed = Tree.GetText().WithChanges(_changes.OrderBy(change => change.Span.Start));
        return RoslynCompiler.Parse(changed.ToString(), Tree.FilePath);
    }

    private void Visit(SyntaxNode node)
    {
        switch (node)
        {
            case BlockSyntax
            {
                Parent: BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or AccessorDeclarationSyntax
                    or AnonymousFunctionExpressionSyntax,
            } body:
                Insert(body.OpenBraceToken.Span.End, Enter(body.Parent!));
                break;
            case ArrowExpressionClauseSyntax { Expression: var value, Parent: { } owner } arrow:
                var (open, close) = owner is BasePropertyDeclarationSyntax ? ("{ get {", "}}") : ("{", "}");
                _changes.Add(new(arrow.ArrowToken.Span, ""));
                Insert(value.SpanStart, open + Enter(owner) + Return(value, GivesNothing(owner)));
                Insert(owner.Span.End, close);
                break;
            case LambdaExpressionSyntax { ExpressionBody: { } value } lambda when Guardable(lambda) is { } function:
                Insert(value.SpanStart, "{" + Enter(lambda) + Return(value, function.ReturnsVoid));
                Insert(value.Span.End, ";}");
                break;
            case GotoStatementSyntax:
            case StatementSyntax
            {
                Parent: WhileStatementSyntax or DoStatementSyntax or ForStatementSyntax or CommonForEachStatementSyntax,
            }:
                var line = LineOf(node is GotoStatementSyntax ? node : node.Parent!);
                Insert(node.SpanStart, $"{{{Guard}.{nameof(ScriptGuard.Step)}({line});");
                Insert(node.Span.End, "}");
                break;
        }
    }

    // A lambda that calls nothing cannot recur, and one that is an expression tree cannot hold a statement.
    private IMethodSymbol? Guardable(LambdaExpressionSyntax lambda) =>
        lambda.Body.DescendantNodesAndSelf().OfType<InvocationExpressionSyntax>().Any()
        && !lambda.AncestorsAndSelf().OfType<LambdaExpressionSyntax>().Any(IsTree)
            ? model.GetSymbolInfo(lambda).Symbol as IMethodSymbol
            : null;

    private bool IsTree(LambdaExpressionSyntax lambda) =>
        model.GetTypeInfo(lambda).ConvertedType?.Name == nameof(System.Linq.Expressions.Expression);

    private string Enter(SyntaxNode function) =>
        $"{Guard}.{nameof(ScriptGuard.Enter)}({SymbolDisplay.FormatLiteral(Tree.FilePath, true)}, {LineOf(function)});";

    private int LineOf(SyntaxNode node) => Tree.GetLineSpan(node.Span).StartLinePosition.Line + 1;

    private void Insert(int position, string text) => _changes.Add(new(new(position, 0), text));
}
