using System.IO.Enumeration;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Poise.Cli.Examples;

namespace Poise.Tests.Cli;

/// <summary><c>.ci/packages</c> and <c>.ci/archives</c> check that the notices reach what is shipped.</summary>
public sealed class NoticeTests
{
    [Fact]
    public void The_notice_names_the_libraries_that_the_tool_holds_and_no_others()
    {
        var libraries = File.ReadAllText(Repository.File("NOTICE.md")).Split("## Libraries")[1];
        var named = libraries.Split('\n').Where(line => line.StartsWith('|'))
            .SelectMany(row => Regex.Matches(row.Split('|')[1], "`(.+?)`"))
            .Select(name => name.Groups[1].Value).ToList();
        var dependencies = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "poise.deps.json")))!;
        var held = dependencies["libraries"]!.AsObject().Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Split('/')[0]).ToList();
        static bool Fits(string name, string library) => FileSystemName.MatchesSimpleExpression(name, library);
        Assert.All(held, library => Assert.Contains(named, name => Fits(name, library)));
        Assert.All(named, name => Assert.Contains(held, library => Fits(name, library)));
    }

    [Fact]
    public void Each_table_that_init_writes_comes_with_its_terms()
    {
        using var scratch = new Scratch();
        var tables = ExampleWriter.Names.SelectMany(example => ExampleWriter.Write(example, scratch[example], []))
            .Where(file => file.EndsWith(".csv", StringComparison.Ordinal)).ToList();
        Assert.Equal(
            Directory.GetFiles(Repository.File("configs/data"), "*.csv").Select(Path.GetFileName).Order(),
            tables.Select(Path.GetFileName).Distinct().Order());
        Assert.All(tables, table =>
        {
            string Beside(string name) => File.ReadAllText(Path.Combine(Path.GetDirectoryName(table)!, name));
            var row = Assert.Single(
                Beside("README.md").Split('\n'),
                line => line.StartsWith($"| `{Path.GetFileName(table)}`", StringComparison.Ordinal));
            Assert.Matches(Regex.IsMatch(row, "datasets::|nlme::") ? "GPL-2" : "MIT|Unlimited", row.Split('|')[4]);
            Expect.Mentions(Beside("GPL-2.txt"), "GNU GENERAL PUBLIC LICENSE");
        });
    }

    [Fact]
    public void No_library_holds_an_example_table() => Assert.All(
        Directory.GetFiles(AppContext.BaseDirectory, "Poise.*.dll"),
        file => Assert.DoesNotContain(
            Assembly.LoadFrom(file).GetManifestResourceNames(),
            name => name.EndsWith(".csv", StringComparison.Ordinal)));
}
