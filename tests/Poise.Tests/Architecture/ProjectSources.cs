using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Poise.Tests.Architecture;

/// <summary>A name in one file that means something declared in another. Paths start at the project's folder.</summary>
internal sealed record Use(string User, string Name, string Home)
{
    public override string ToString() => $"{User} uses {Name} of {Home}";
}

/// <summary>
/// A project's sources, bound by the compiler. Public types share one namespace whatever their folder, so a tool that
/// reads the assembly cannot tell where they lie.
/// </summary>
internal sealed class ProjectSources
{
    private const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO;
        global using System.Linq; global using System.Threading; global using System.Threading.Tasks;
        """;

    private static readonly string[] Roots = ["Framework", "Modeling", "Plugins", "Host"];

    private static readonly PortableExecutableReference[] Assemblies =
    [
        .. from file in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
           where Path.GetFileName(file) != "Poise.Tests.dll"
           select MetadataReference.CreateFromFile(file),
    ];

    private readonly string _folder;
    private readonly XDocument _project;
    private readonly Lazy<CSharpCompilation> _compilation;
    private readonly Lazy<Use[]> _uses;

    private ProjectSources(string projectFile)
    {
        _folder = Path.GetDirectoryName(projectFile)!;
        _project = XDocument.Load(projectFile);
        AssemblyName = _project.Descendants("AssemblyName").SingleOrDefault()?.Value
            ?? Path.GetFileNameWithoutExtension(projectFile);
        _compilation = new(Compile);
        _uses = new(() => [.. Trees.SelectMany(tree => UsesIn(_compilation.Value, tree))]);
    }

    /// <summary>Every project of the product, by its folder.</summary>
    public static IReadOnlyDictionary<string, ProjectSources> All { get; } = Roots
        .SelectMany(root => Directory.GetFiles(Repository.File(root), "*.csproj", SearchOption.AllDirectories))
        .Select(file => new ProjectSources(file))
        .ToDictionary(project => Relative(Repository.File(""), project._folder));

    public string AssemblyName { get; }

    public IEnumerable<string> Files => Trees.Select(tree => tree.FilePath);

    public IReadOnlyList<Use> Uses => _uses.Value;

    private IEnumerable<SyntaxTree> Trees => _compilation.Value.SyntaxTrees.Where(tree => tree.FilePath != "");

    /// <summary>What one more file would use.</summary>
    public IEnumerable<Use> UsesOfPlanted(string folder, string source)
    {
        var planted = CSharpSyntaxTree.ParseText(source, path: $"{folder}/Planted.cs".TrimStart('/'));
        return UsesIn(_compilation.Value.AddSyntaxTrees(planted), planted);
    }

    private static IEnumerable<Use> UsesIn(CSharpCompilation compilation, SyntaxTree tree)
    {
        var binding = compilation.GetSemanticModel(tree);
        var uses =
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let found = binding.GetSymbolInfo(name)
            where found.CandidateReason != CandidateReason.MemberGroup // nameof means no one overload.
            from symbol in found.Symbol is null ? found.CandidateSymbols : [found.Symbol]
            where !IsMereScope(symbol)
            from declaration in symbol.OriginalDefinition.DeclaringSyntaxReferences
            where declaration.SyntaxTree != tree
            select new Use(tree.FilePath, symbol.Name, declaration.SyntaxTree.FilePath);
        return uses.Distinct();
    }

    // A static class in several files is like a namespace: each member counts where it is written.
    private static bool IsMereScope(ISymbol symbol) =>
        symbol is INamespaceSymbol or INamedTypeSymbol { IsStatic: true, DeclaringSyntaxReferences.Length: > 1 };

    private static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    private CSharpCompilation Compile()
    {
        var trees =
            from file in Directory.GetFiles(_folder, "*.cs", SearchOption.AllDirectories)
            let path = Relative(_folder, file)
            where path.Split('/')[0] is not ("bin" or "obj")
            select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path);
        var linked =
            from item in _project.Descendants("Numerics")
            from name in item.Attribute("Include")!.Value.Split(';')
            let path = $"Numerics/{name}.cs"
            select CSharpSyntaxTree.ParseText(File.ReadAllText(Repository.File($"Framework/{path}")), path: path);
        var borrowed =
            from item in _project.Descendants("Compile")
            let file = Path.Combine(_folder, item.Attribute("Include")!.Value)
            let path = $"{item.Attribute("LinkBase")?.Value}/{Path.GetFileName(file)}".TrimStart('/')
            select CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: path);
        var usings =
            from item in _project.Descendants("Using")
            let modifier = (bool?)item.Attribute("Static") == true ? "static " : ""
            select $"global using {modifier}{item.Attribute("Include")!.Value};";
        return CSharpCompilation.Create(
            AssemblyName,
            [CSharpSyntaxTree.ParseText(ImplicitUsings + string.Concat(usings)), .. trees, .. linked, .. borrowed],
            Assemblies.Where(assembly => Path.GetFileNameWithoutExtension(assembly.FilePath) != AssemblyName),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
    }
}
