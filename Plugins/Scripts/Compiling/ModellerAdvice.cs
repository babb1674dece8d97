using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Poise.Modeling;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>Rewords the compiler's errors where one who knows R or Stan, but not C#, would be lost.</summary>
internal static class ModellerAdvice
{
    private const string UnknownName = "CS0103", Obsolete = "CS0619", BadOperands = "CS0019", BadArgument = "CS1503";
    private const string NoConversion = "CS0029", NeedsCast = "CS0266", TooFewArguments = "CS7036",
        NoOverload = "CS1501";
    private const string NoSemicolon = "CS1002", DeclaredTwice = "CS0128", UsedEarly = "CS0841",
        TokenExpected = "CS1003";

    /// <summary>For an error of syntax; null where the compiler's own words will do.</summary>
    public static string? OnSyntax(Diagnostic error)
    {
        var text = error.Location.SourceTree!.GetText();
        var line = text.Lines.GetLineFromPosition(error.Location.SourceSpan.Start).ToString().Split("//")[0].Trim();
        return line switch
        {
            ['#', ..] => "a comment begins with //.",
            _ when line.Contains('~') =>
                "a script has no ~. Write var x = Sample(\"x\", Normal(0, 1)); or Observe(\"y\", Normal(x, 1), "
                + "Data[\"y\"]);",
            _ when line.Contains("<-", StringComparison.Ordinal) => "write var x = ...; in place of x <- ...",
            _ when error.Id is "CS1011" or "CS1012" => "a name goes in double quotes, as in Data[\"x\"].",
            _ when error.Id == NoSemicolon || EndsDeclaration(error, line) =>
                "a ; is missing. Every statement ends with one.",
            _ => null,
        };
    }

    /// <summary>For an error of meaning; null where the compiler's own words will do.</summary>
    public static string? OnMeaning(Diagnostic error, Compilation compilation)
    {
        var model = compilation.GetSemanticModel(error.Location.SourceTree!);
        var node =
            error.Location.SourceTree!.GetRoot().FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true);
        var call = node.FirstAncestorOrSelf<InvocationExpressionSyntax>();
        return error.Id switch
        {
            Obsolete => error.GetMessage(CultureInfo.InvariantCulture).Split(" is obsolete: ")[^1].Trim('\''),
            UnknownName => OnName(node, model),
            UsedEarly => $"{node} is used above the line that declares it. Move that line up.",
            DeclaredTwice => "this variable is already declared. Give it another name, or leave out var to change it.",
            BadOperands when node.IsKind(SyntaxKind.ExclusiveOrExpression) =>
                "^ is not a power in C#. Use Pow(x, y) or Square(x).",
            NoConversion or NeedsCast => OnConversion(node, model),
            BadArgument or TooFewArguments or NoOverload when call is not null => OnCall(call, model),
            _ => null,
        };
    }

    // After a declaration that lacks its semicolon, the compiler asks for a comma.
    private static bool EndsDeclaration(Diagnostic error, string line)
    {
        var before = error.Location.SourceTree!.GetRoot().FindToken(Math.Max(0, error.Location.SourceSpan.Start - 1));
        var declaration = before.Parent?.FirstAncestorOrSelf<VariableDeclaratorSyntax>();
        return error.Id == TokenExpected && declaration is not null
            && line.EndsWith(declaration.GetLastToken().Text, StringComparison.Ordinal)
            && declaration.Span.End <= error.Location.SourceSpan.Start;
    }

    private static string OnName(SyntaxNode name, SemanticModel model)
    {
        if (name.Parent is AssignmentExpressionSyntax assignment && assignment.Left == name)
        {
            return $"{name} is not declared. Begin with var {name} = ...";
        }

        var isCalled = name.Parent is InvocationExpressionSyntax;
        var known = isCalled
            ? typeof(Language).GetMethods().Where(method => method.IsStatic).Select(method => method.Name)
            : model.LookupSymbols(name.SpanStart).Where(symbol => symbol is ILocalSymbol or IParameterSymbol)
                .Select(symbol => symbol.Name);
        var guess = Spelling.Nearest($"{name}", known) is { } nearest ? $" Did you mean {nearest}?" : "";
        return isCalled
            ? $"there is no function or distribution {name}.{guess}"
            : $"{name} is not declared.{guess} A column of the data is Data[\"{name}\"].";
    }

    private static string? OnConversion(SyntaxNode node, SemanticModel model)
    {
        var value = node is AssignmentExpressionSyntax assignment ? assignment.Right : node;
        var place = (node as AssignmentExpressionSyntax ?? node.Parent as AssignmentExpressionSyntax)?.Left;
        var wanted = place is null ? model.GetTypeInfo(value).ConvertedType : model.GetTypeInfo(place).Type;
        return (model.GetTypeInfo(value).Type?.Name, wanted?.Name) switch
        {
            (nameof(Real), nameof(Double) or nameof(Int32)) =>
                "a plain number cannot hold an expression. Declare the variable as Real, as in Real total = 0;",
            (nameof(Vector) or nameof(DataVector), nameof(Real) or nameof(Double)) =>
                "this is a vector, where one value is needed. Index it, Sum it, or declare the variable as Vector.",
            (nameof(Double), nameof(Int32)) => "this must be a whole number. Put (int) before it.",
            _ => null,
        };
    }

    private static string? OnCall(InvocationExpressionSyntax call, SemanticModel model)
    {
        var forms = model.GetMemberGroup(call.Expression).OfType<IMethodSymbol>().ToList();
        if (forms is [{ ContainingType.Name: nameof(Math), Name: var function }, ..])
        {
            var word = Spelling.Nearest(function, typeof(Language).GetMethods().Select(method => method.Name));
            return $"Math.{function} takes only plain numbers."
                + (word is null ? "" : $" Write {word}(...) without Math.");
        }

        if (forms is not [{ ContainingType.Name: nameof(Language), Name: var name }, ..])
        {
            return null;
        }

        var given = call.ArgumentList.Arguments.Select(argument => Shown(argument.Expression, model));
        return $"{name} cannot take ({string.Join(", ", given)}). It takes {string.Join(" or ", forms.Select(Shown))}.";
    }

    private static string Shown(IMethodSymbol form) =>
        $"({string.Join(", ", form.Parameters.Select(parameter => $"{Shown(parameter.Type)} {parameter.Name}"))})";

    // A list in brackets, a lambda and null have no type of their own.
    private static string Shown(ExpressionSyntax value, SemanticModel model) => value switch
    {
        CollectionExpressionSyntax => "a list",
        AnonymousFunctionExpressionSyntax => "a function",
        _ => model.GetTypeInfo(value).Type is { TypeKind: not TypeKind.Error } type ? Shown(type) : $"{value}",
    };

    private static string Shown(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
}
