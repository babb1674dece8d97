using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>
/// Refuses what C# accepts but a modeller does not mean: <c>1 / 2</c> is 0 and <c>10 ^ 2</c> is 8. As an index or a
/// count such a value is left alone; as a real number it would change the model without a word.
/// </summary>
internal static class IntegerTraps
{
    private const string Division =
        "divides whole numbers, so C# drops the remainder. Make one of them real, as in 1.0 / 2 or (double)i / n. "
        + "To drop the remainder on purpose, cast the quotient to int.";

    private const string Power = "is not a power in C#. Use Pow(x, y).";

    /// <exception cref="InputException">There is one.</exception>
    public static void ThrowIfAny(Source source, Compilation compilation)
    {
        List<Problem> problems = [];
        foreach (var tree in compilation.SyntaxTrees)
        {
            var model = compilation.GetSemanticModel(tree);
            problems.AddRange(
                from operation in tree.GetRoot().DescendantNodes().OfType<BinaryExpressionSyntax>()
                where operation.Kind() is SyntaxKind.DivideExpression or SyntaxKind.ExclusiveOrExpression
                where IsTrap(operation, model)
                let advice = operation.IsKind(SyntaxKind.DivideExpression) ? Division : Power
                select new Problem(CompilerMessages.Place(source, operation.GetLocation()), $"{operation} {advice}"));
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private static bool IsTrap(BinaryExpressionSyntax operation, SemanticModel model)
    {
        if (!IsWhole(model.GetTypeInfo(operation).Type))
        {
            return false;
        }

        var constants = (model.GetConstantValue(operation.Left).Value, model.GetConstantValue(operation.Right).Value);
        if (operation.IsKind(SyntaxKind.ExclusiveOrExpression))
        {
            return constants is (not null, not null) || BecomesReal(operation, model);
        }

        return constants switch
        {
            (int dividend, int divisor) when dividend % divisor == 0 => false,
            (int, int) => !IsCast(Outermost(operation).Parent, model),
            _ => BecomesReal(operation, model),
        };
    }

    private static bool BecomesReal(ExpressionSyntax expression, SemanticModel model)
    {
        for (var part = expression; ; part = (ExpressionSyntax)part.Parent!)
        {
            var type = model.GetTypeInfo(part);
            if (!IsWhole(type.Type))
            {
                return false;
            }

            if (!IsWhole(type.ConvertedType))
            {
                return type.ConvertedType?.SpecialType != SpecialType.System_Object
                    && type.ConvertedType?.Name != "Index";
            }

            if (part.Parent
                is not (BinaryExpressionSyntax or ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax))
            {
                return part.Parent is CastExpressionSyntax && !IsCast(part.Parent, model);
            }
        }
    }

    private static SyntaxNode Outermost(SyntaxNode node) =>
        node.Parent is ParenthesizedExpressionSyntax outer ? Outermost(outer) : node;

    private static bool IsCast(SyntaxNode? node, SemanticModel model) =>
        node is CastExpressionSyntax && IsWhole(model.GetTypeInfo(node).Type);

    private static bool IsWhole(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64;
}
