using System.Text.RegularExpressions;
using Poise.Hosting.Operations;

namespace Poise.Tests.Docs;

public sealed class DocsTests
{
    private static readonly string[] Pages = [Repository.File("README.md"), .. Directory.GetFiles(Repository.File("docs"), "*.md")];

    [Fact]
    public void Code_in_the_docs_is_quoted_from_the_samples()
    {
        static string Squeezed(string code) => Regex.Replace(code, @"\s+", " ").Trim();
        var samples = Directory.GetDirectories(Repository.File("samples"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs").Concat(Directory.GetFiles(folder, "*.csx")))
            .Concat(Directory.GetFiles(Repository.File("configs"), "*.csx"))
            .Select(file => Squeezed(File.ReadAllText(file))).ToList();
        Assert.All(Blocks("csharp"), code => Assert.Contains(samples, sample => sample.Contains(Squeezed(code), StringComparison.Ordinal)));
    }

    [Fact]
    public void Configs_in_the_docs_are_valid() => Assert.All(Blocks("json"), json =>
    {
        using var scope = new PlanningScope(Lab.Services);
        Assert.NotNull(scope.Plan(Lab.Source(json)).Plan.Outline);
    });

    [Fact]
    public void Links_lead_to_files_and_headings() => Assert.All(Pages, page => Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]+)#?([^)]*)\)"), link =>
    {
        var target = Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
        Assert.True(Path.Exists(target), target);
        if (link.Groups[2].Length > 0)
        {
            Assert.Contains(link.Groups[2].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => Regex.Replace(line.ToLowerInvariant(), @"[^\w -]", "").Trim().Replace(' ', '-')));
        }
    }));

    private static List<string> Blocks(string language)
    {
        var blocks = Pages.SelectMany(page => Regex.Matches(File.ReadAllText(page), $"```{language}\n(.*?)```", RegexOptions.Singleline))
            .Select(match => match.Groups[1].Value).ToList();
        Assert.NotEmpty(blocks);
        return blocks;
    }
}
