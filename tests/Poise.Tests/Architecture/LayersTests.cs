using System.Reflection;
using System.Runtime.CompilerServices;

namespace Poise.Tests.Architecture;

/// <summary>
/// No project has a cycle of folders. The host's folders also keep a stated order, in which no kind uses another.
/// </summary>
public sealed class LayersTests
{
    private const string AnyKind = "Kinds/*";

    private static readonly string[] HostOrder =
    [
        "", "Files", "Data", "Plugins", "Config", "Checkpoints", "Running", "Presentation",
        "Kinds", "Kinds/Common", "Kinds/Replicated", AnyKind, "Operations",
    ];

    public static TheoryData<string> Projects => [.. ProjectSources.All.Keys];

    private static ProjectSources Host => ProjectSources.All["Host/Library"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_lies_on_a_cycle(string project)
    {
        var steps = FolderCycles.Among(ProjectSources.All[project].Uses).ToList();
        Assert.True(steps.Count == 0, string.Join('\n', steps));
    }

    [Theory]
    [InlineData("Graphs", "typeof(Real)", true)]
    [InlineData("Graphs", "typeof(Model)", true)]
    [InlineData("Expressions", "Normal(0, 1)", true)]
    [InlineData("Distributions", "Language.Report(\"x\", (Real)1)", true)]
    [InlineData("Distributions", "Language.Log((Real)1)", false)]
    [InlineData("Graphs", "typeof(System.Numerics.Vector)", false)]
    [InlineData("New", "typeof(Model)", false)]
    public void A_planted_use_is_found_if_it_closes_a_cycle(string folder, string expression, bool isCycle)
    {
        var modeling = ProjectSources.All["Modeling"];
        var source = $"namespace Poise.Modeling; class Planted {{ object Use() => {expression}; }}";
        Assert.Equal(isCycle, FolderCycles.Among([.. modeling.Uses, .. modeling.UsesOfPlanted(folder, source)]).Any());
    }

    [Fact]
    public void A_cycle_through_several_folders_is_found_without_what_leads_to_it()
    {
        Use[] uses = [new("A/a", "", "B/b"), new("B/b", "", "C/D/c"), new("C/c", "", "A/a"), new("E/e", "", "A/a")];
        Assert.Equal(["A → B", "B → C", "C → A"], FolderCycles.Among(uses).Select(step => step[..5]));
    }

    [Fact]
    public void Only_the_host_has_access_to_the_internals_of_the_framework()
    {
        var friends = typeof(ITarget).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => new AssemblyName(friend.AssemblyName).Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var projects = ProjectSources.All.Where(project => friends.Contains(project.Value.AssemblyName));
        Assert.Equal(["Host/Cli", "Host/Library"], projects.Select(project => project.Key).Order());
    }

    [Fact]
    public void Each_folder_of_the_host_uses_only_those_before_it() =>
        Assert.Equal("", string.Join('\n', Host.Uses.Where(IsBreach)));

    [Fact]
    public void Every_folder_of_the_host_has_a_place_in_the_order() =>
        Assert.All(Host.Files, file => Assert.True(Rank(LayerOf(file)) >= 0, file));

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
        Assert.Equal(isBreach, Host.UsesOfPlanted(folder, source).Any(IsBreach));
    }

    private static bool IsBreach(Use use)
    {
        var (user, home) = (LayerOf(use.User), LayerOf(use.Home));
        return user != home && Rank(home) >= Rank(user);
    }

    private static string LayerOf(string file) => file.Split('/') switch
    {
        ["Kinds", var kind, _, ..] => $"Kinds/{kind}",
        [var folder, _, ..] => folder,
        _ => "",
    };

    private static int Rank(string layer)
    {
        var isKind = layer.StartsWith("Kinds/", StringComparison.Ordinal) && !HostOrder.Contains(layer);
        return Array.IndexOf(HostOrder, isKind ? AnyKind : layer);
    }
}
