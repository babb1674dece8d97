using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Poise.Tests.Architecture;

/// <summary>
/// Each folder of the host uses only those before it, and no kind uses another. This reads the sources, because public
/// types share one namespace whatever their folder, and a tool that reads the assembly cannot tell where they lie.
/// </summary>
public sealed class HostLayersTests
{
    private const string AnyKind = "Kinds/*";

    private static readonly string[] Order =
    [
        "", "Files", "Data", "Plugins", "Config", "Checkpoints", "Running", "Presentation",
        "Kinds", "Kinds/Common", "Kinds/Replicated", AnyKind, "Operations",
    ];

    private static readonly string Library = Repository.File("Host/Library");

    private static readonly CSharpCompilation Host = Compile();

    [Fact]
    public void Each_folder_uses_only_those_before_it() =>
        Assert.Equal("", string.Join('\n', Host.SyntaxTrees.SelectMany(tree => Breaches(Host, tree))));

    [Fact]
    public void Every_folder_has_a_place_in_the_order() =>
        Assert.All(Host.SyntaxTrees, tree => Assert.True(Rank(LayerOf(tree)) >= 0, tree.FilePath));

    [Theory]
    [InlineData("Running", "SampleResult", true)]
    [InlineData("Config/Shapes", "Running.Job", true)]
    [InlineData("Kinds/Sweep", "StoppingRule", true)]
    [InlineData("Kinds/New", "Kinds.Sample.SamplePlan", true)]
    [InlineData("Kinds/Common", "ExperimentRunner", true)]
    [InlineData("Kinds/New", "FactoryCost", false)]
    [InlineData("Kinds/Sample/Below", "SampleResult", false)]
    public void A_planted_use_is_found_if_it_goes_the_wrong_way(string folder, string type, bool isBreach)
    {
        var source = $"namespace Poise.Hosting; class Planted {{ object Use() => typeof({type}); }}";
        var planted = CSharpSyntaxTree.ParseText(source, path: $"{folder}/Planted.cs");
        Assert.Equal(isBreach, Breaches(Host.AddSyntaxTrees(planted), planted).Any());
    }

    private static IEnumerable<string> Breaches(CSharpCompilation compilation, SyntaxTree tree)
    {
        // Binding is slow, so it is asked only of names that a forbidden folder declares.
        var suspects = compilation.SyntaxTrees.Where(other => !MayUse(tree, other)).SelectMany(Declared).ToHashSet();
        var model = compilation.GetSemanticModel(tree);
        return
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where suspects.Contains(name.Identifier.Text) || suspects.Contains($"{name.Identifier.Text}Attribute")
            let found = model.GetSymbolInfo(name)
            from symbol in found.Symbol is null ? found.CandidateSymbols : [found.Symbol]
            where symbol is not INamespaceSymbol
            from declaration in symbol.OriginalDefinition.DeclaringSyntaxReferences
            where !MayUse(tree, declaration.SyntaxTree)
            select $"{tree.FilePath} uses {symbol.Name} of {declaration.SyntaxTree.FilePath}";
    }

    // Types and extension methods: all that can be reached without naming something else first.
    private static IEnumerable<string> Declared(SyntaxTree tree) => tree.GetRoot()
        .DescendantNodes(node => node is not BaseMethodDeclarationSyntax and not BasePropertyDeclarationSyntax)
        .Select(node => node switch
        {
            BaseTypeDeclarationSyntax type => type.Identifier.Text,
            DelegateDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method
                when first.Modifiers.Any(SyntaxKind.ThisKeyword) => method.Identifier.Text,
            _ => null,
        })
        .OfType<string>();

    private static bool MayUse(SyntaxTree user, SyntaxTree used) =>
        LayerOf(user) == LayerOf(used) || Rank(LayerOf(used)) < Rank(LayerOf(user));

    private static string LayerOf(SyntaxTree tree) => tree.FilePath.Split('/') switch
    {
        ["Kinds", var kind, _, ..] => $"Kinds/{kind}",
        [var folder, _, ..] => folder,
        _ => "",
    };

    private static int Rank(string layer)
    {
        var isKind = layer.StartsWith("Kinds/", StringComparison.Ordinal) && !Order.Contains(layer);
        return Array.IndexOf(Order, isKind ? AnyKind : layer);
    }

    private static CSharpCompilation Compile()
    {
        const string ImplicitUsings = """
            global using System; global using System.Collections.Generic; global using System.IO;
            global using System.Linq; global using System.Threading; global using System.Threading.Tasks;
            """;
        var trees =
            from file in Directory.GetFiles(Library, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(Library, file).Replace('\\', '/')
            where path.Split('/')[0] is not ("bin" or "obj")
            select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path);
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(file => Path.GetFileName(file) is not ("Poise.Host.dll" or "Poise.Tests.dll" or "poise.dll"))
            .Select(file => MetadataReference.CreateFromFile(file));
        var usings = CSharpSyntaxTree.ParseText(ImplicitUsings);
        return CSharpCompilation.Create("Poise.Host", [usings, .. trees], references);
    }
}
