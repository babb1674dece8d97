using System.Text.RegularExpressions;
using System.Xml.Linq;
using Poise.Hosting.Data;

namespace Poise.Tests.Reporting;

public sealed class ReportTests : IDisposable
{
    private const string Script = "<script>document.title='run'</script>";

    private readonly Scratch _scratch = new();

    [Fact]
    public void Users_text_stays_text_in_the_page_the_plots_and_a_spreadsheet()
    {
        Lab.Run(Hostile(), new() { OutputFolder = _scratch.Root });
        Assert.DoesNotContain("<script", File.ReadAllText(_scratch["report.html"]), StringComparison.Ordinal);
        Assert.Equal(
            $".chain,.iteration,.draw,lp__,{Script},'=1+1,\"'@a,\"\"b\"\"\"",
            File.ReadLines(_scratch["draws.csv"]).First());
        Assert.StartsWith("'=1+1,", File.ReadLines(_scratch["summary.csv"]).ElementAt(2), StringComparison.Ordinal);
        Assert.Equal([Script, "=1+1", "@a,\"b\""], DrawsFiles.Read([_scratch["draws.csv"]], new()).Draws.Variables);

        Lab.Run(
            new SweepExperiment { Target = Hostile().Target, Functionals = [Script], Iterations = 2000, Replications = 2 },
            new() { OutputFolder = _scratch["sweep"] });
        var plot = XDocument.Load(_scratch["sweep/plots/time-1.svg"]);
        Assert.Contains(
            plot.Descendants(),
            element => element.Name.LocalName == "text" && element.Value.Contains(Script, StringComparison.Ordinal));
    }

    [Fact]
    public void Escape_bytes_and_newlines_in_a_level_are_shown_as_text()
    {
        string[] names = ["a", "\"b\nc\"", "d\u001b[31m\u202e"];
        var levels = Enumerable.Range(0, 30).Select(i => $"{i % 7},{names[i % 3]}");
        _scratch.Write("data.csv", $"y,g\n{string.Join('\n', levels)}\n");
        var config = _scratch.Write("config.json", """
            {"kind":"sample","seed":1,"iterations":50,
             "target":{"type":"linear-regression","data":"data.csv","formula":"y ~ g"}}
            """);
        var shown = Shell.Poise("run", config, "--out", _scratch["out"]).Succeeded();
        string[] files = ["summary.csv", "draws.csv", "report.html"];
        var contents = files.Select(name => File.ReadAllText(_scratch[$"out/{name}"]));
        Assert.All([shown.Output, shown.Error, .. contents], text =>
        {
            Expect.Mentions(text, @"gb\nc", @"gd\u001b[31m\u202e");
            Assert.DoesNotContain('\u001b', text);
        });
    }

    [Theory]
    [InlineData(3, 250_000)]
    [InlineData(1000, 200)]
    public void The_page_stays_small(int dimension, int iterations)
    {
        Lab.Run<SampleResult>(
            $"{{'kind':'sample','seed':1,'target':{{'type':'gaussian','dimension':{dimension}}},'warmup':1000,'iterations':{iterations},'saveDraws':false}}",
            new() { OutputFolder = _scratch.Root });
        Assert.InRange(new FileInfo(_scratch["report.html"]).Length, 50_000, 2_000_000);
        Assert.Contains(
            $"<td>x[{dimension}]</td>",
            File.ReadAllText(_scratch["report.html"]),
            StringComparison.Ordinal);
        Assert.False(File.Exists(_scratch["draws.csv"]));
    }

    [Theory]
    [InlineData("'kind':'sample','target':'gaussian','iterations':1,'warmup':0,'chains':1")]
    [InlineData("'kind':'sample','target':'gaussian','iterations':5,'warmup':1")]
    [InlineData("'kind':'sample','target':'banana','iterations':100,'scale':1e9,'initial':0")]
    [InlineData("'kind':'sample','target':'banana','iterations':100,'scale':1e9")]
    [InlineData("'kind':'sweep','target':'gaussian','iterations':2,'replications':1,'multivariateEss':true")]
    [InlineData("'kind':'sweep','target':'gaussian','iterations':100,'scales':1e9,'functionals':[]")]
    [InlineData("'kind':'diffusion','target':{'type':'product','component':{'type':'student-t','df':1}},'iterations':100,'dimensions':1,'replications':1")]
    public void A_degenerate_run_still_gets_a_report_and_a_warning(string keys)
    {
        Assert.NotEmpty(
            Lab.Run<ExperimentResult>($"{{'seed':1,{keys}}}", new() { OutputFolder = _scratch.Root }).Warnings);
        Assert.Contains("class=\"warning\"", File.ReadAllText(_scratch["report.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Chromium_shows_every_kind()
    {
        var chromium = Repository.Program("chromium");
        ExperimentResult[] results =
        [
            Lab.Run(Hostile(), new() { OutputFolder = _scratch["0"] }),
            Lab.Run<ScalingResult>(
                "{'kind':'scaling','acceptance':{'type':'bedard','h':[1,2]},'dimensions':[1,2]}",
                new() { OutputFolder = _scratch["1"] }),
            Lab.Run<SweepResult>(
                "{'kind':'sweep','seed':1,'target':'gaussian','dimensions':[2,3],'iterations':2000}",
                new() { OutputFolder = _scratch["2"] }),
            Lab.Run<DiffusionResult>(
                "{'kind':'diffusion','seed':1,'target':'gaussian','iterations':2000}",
                new() { OutputFolder = _scratch["3"] }),
        ];
        var probe = _scratch.Write("probe.html", $$"""
            <body>{{string.Concat(results.Select((_, i) => $"<iframe width=900 src='{i}/report.html'></iframe>"))}}<pre></pre><script>
            onload = () => document.querySelector("pre").textContent = [...document.querySelectorAll("iframe")].map(frame => frame.contentDocument).map(page =>
              ["page", page.scripts.length, page.body.firstElementChild.innerText, [...page.images].filter(image => image.naturalWidth > 0 && image.height > 100).length,
               page.documentElement.scrollWidth <= 900, page.querySelector("td").innerText].join("|")).join("\n");
            </script>
            """);
        string[] flags =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--allow-file-access-from-files",
        ];
        var page = Shell.Run(
            chromium,
            [.. flags, .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), $"--user-data-dir={_scratch["profile"]}", "--dump-dom", new Uri(probe).AbsoluteUri]).Succeeded().Output;
        var seen = System.Net.WebUtility.HtmlDecode(Regex.Match(page, "<pre>(.*)</pre>", RegexOptions.Singleline).Groups[1].Value).Split('\n');
        string[] firstCells = [Script, "bedard(h=1)", "metropolis", "metropolis"];
        Assert.Equal(
            results.Select((result, i) => $"page|0|{result.Conclusion}|{Directory.GetFiles(_scratch[$"{i}/plots"]).Length}|true|{firstCells[i]}"),
            seen);
    }

    public void Dispose() => _scratch.Dispose();

    private static SampleExperiment Hostile() =>
        new()
        {
            Seed = 1,
            Description = Script,
            Iterations = 500,
            Target = new LambdaTarget(
                [Script, "=1+1", "@a,\"b\""],
                x => -(x[0] * x[0]) - (x[1] * x[1]) - (x[2] * x[2])),
        };
}
