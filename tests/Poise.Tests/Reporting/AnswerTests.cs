using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Poise.Hosting.Kinds.Sample;
using Poise.Hosting.Operations;
using Poise.Hosting.Presentation;
using Poise.Modeling;

namespace Poise.Tests.Reporting;

public sealed class AnswerTests : IDisposable
{
    private const string Markup = "<b>&amp;</b>";

    private readonly Scratch _scratch = new();

    [Fact]
    public void The_report_opens_with_the_model_and_its_estimates()
    {
        Lab.Run(Experiment(), new() { OutputFolder = _scratch.Root });
        var page = File.ReadAllText(_scratch["report.html"]);
        Assert.Equal(
            ["Model", "Priors", "Estimates", "Each effect's odds ratio", "Pairs", "Diagnostics"],
            Texts(page, "h2").SkipLast(1));
        Assert.Equal(["g: 3 estimates", "u: 17 estimates"], Texts(page, "summary"));
        Assert.Equal([$"y ~ {Markup}", "30 rows", "slope ~ flat"], Texts(page, "li"));
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);

        // The intercept is too large to share an axis with the slopes, and the group's effects are apart from both.
        Assert.Equal(["intercept"], Names("estimates-1"));
        Assert.Equal(["slope", Markup], Names("estimates-2"));
        Assert.Equal(["slope"], Names("ratios"));
        Assert.Contains("chain 1", SvgTexts(File.ReadAllText(Directory.GetFiles(_scratch["plots"], "trace-*")[0])));
    }

    [Fact]
    public void Intervals_are_central_95_percent_ones_and_ratios_their_exponentials()
    {
        var result = Lab.Run(Experiment() with { Iterations = 2000 }, new() { OutputFolder = _scratch.Root });
        var rows = Lab.Rows(_scratch["estimates.csv"]);

        // The slope is N(0.5, 0.1²). A quantile's error is √(p(1 − p)/n) over the density there.
        var error = Math.Sqrt(0.025 * 0.975 / result.Summary["slope"].EssTail) / 0.584;
        Expect.Near(0.5 - 0.196, rows[1].Number("q2.5"), error);
        Expect.Near(0.5 + 0.196, rows[1].Number("q97.5"), error);
        Expect.Near(Math.Exp(0.696), rows[1].Number("ratio_high"), 2 * error);
        Assert.Equal("NA", rows[0]["ratio"]);
    }

    [Fact]
    public async Task A_merge_writes_the_same_report_without_the_model()
    {
        var model = new LambdaModel(() =>
        {
            var mean = Language.Sample("mean", Language.Normal(0, 10));
            foreach (var y in (double[])[0.3, 1.2, -0.4, 2.1, 0.9])
            {
                Language.Observe("y", Language.Normal(mean, 1), y);
            }
        });
        var page = await Merged(Experiment() with { Target = PluginChoice.Of(model) }, "a");
        Expect.Mentions(page, "mean ~", "predictive check");
        Expect.Mentions(await Merged(Experiment(), "b"), "30 rows", "odds ratio", "g: 3 estimates");
    }

    [Theory]
    [InlineData(1, "square root of the rows")]
    [InlineData(40, "square root of the rows")]
    [InlineData(0.37, "density")]
    public void Replicated_data_are_drawn_beside_the_observed(double unit, string axis)
    {
        var random = new RandomSource(1);
        double[] Data() => [.. Enumerable.Range(0, 60).Select(_ => unit * Math.Floor(6 * random.NextUniform()))];
        double[][] replicates = [.. Enumerable.Range(0, 50).Select(_ => Data())];
        (replicates[0][0], replicates[1][1]) = (double.NaN, double.PositiveInfinity);
        var figures = Assert.Single(PredictiveFigures.Of([new(Markup, Data(), replicates)])).Figures;
        Assert.Equal(2, figures.Count);
        Assert.Superset(
            new HashSet<string> { Markup, axis, "observed", "simulated" },
            SvgTexts(figures[0].Svg).ToHashSet());
    }

    [Theory]
    [InlineData("'kind':'scaling','acceptance':'barker'", "speed-by-rate", "optimum, 0.159")]
    [InlineData(
        "'kind':'sweep','seed':1,'target':'gaussian','acceptance':['barker','metropolis'],'iterations':5000",
        "esjd",
        "optimum")]
    public void Plots_come_before_tables_and_mark_the_optimum(string keys, string plot, string mark)
    {
        Lab.Run<ExperimentResult>($"{{{keys}}}", new() { OutputFolder = _scratch.Root });
        var page = File.ReadAllText(_scratch["report.html"]);
        Assert.InRange(
            page.LastIndexOf("<img", StringComparison.Ordinal),
            0,
            page.IndexOf("<table", StringComparison.Ordinal));
        Assert.Contains(mark, PlotTexts(plot));
    }

    [Theory]
    [InlineData("'kind':'sample','target':'eight-schools','proposal':'nuts','warmup':50,'iterations':20")]
    [InlineData("'kind':'sample','target':'weibull-mixture','acceptance':'two-coin','warmup':50,'iterations':20")]
    [InlineData("'kind':'scaling','acceptance':'barker'")]
    [InlineData("'kind':'sweep','target':'gaussian','proposal':'langevin','iterations':200,'multivariateEss':true")]
    [InlineData("'kind':'diffusion','target':'gaussian','iterations':300,'dimensions':2")]
    public void Every_header_is_explained(string keys)
    {
        var tables = KnownKinds.View(Lab.Run<ExperimentResult>($"{{'seed':1,{keys}}}")).Tables
            .Where(table => !table.IsBulk);
        var headers = tables.SelectMany(table => table.Columns)
            .Where(column => !column.EndsWith("_se", StringComparison.Ordinal));
        Assert.DoesNotContain(headers.Except(["variable", "chain"]), header => Glossary.Of(header) is null);
    }

    [Theory]
    [InlineData(2459000.50012, 1e-4, "2459000.500120")]
    [InlineData(0.00031, 1.02, "0.00")]
    [InlineData(-12345.678, 987, "-12346")]
    [InlineData(2.0123e30, 1e28, "2.0123e+30")]
    public void An_estimate_ends_where_its_sd_does(double mean, double deviation, string shown)
    {
        var table = new Table("t", "", ["mean", "sd"], [[mean, deviation]]) { Digits = 3 };
        Assert.Equal(shown, table.Display(table.Rows[0], 0));
    }

    public void Dispose() => _scratch.Dispose();

    private static SampleExperiment Experiment() => new()
    {
        Seed = 1,
        Target = PluginChoice.Of(new Explained()),
        Proposal = "nuts",
        Warmup = 200,
        Iterations = 200,
    };

    private static IEnumerable<string> Texts(string page, string tags) =>
        Regex.Matches(page, $"<(?:{tags})>([^<]*)").Select(match => WebUtility.HtmlDecode(match.Groups[1].Value));

    [Fact]
    public void A_chart_without_a_legend_is_drawn_up_to_its_padding()
    {
        var svg = XDocument.Parse(new Hosting.Presentation.Chart("x", "y").Line(0, [(0, 0), (1, 1)]).ToSvg());
        var areas = svg.Descendants().Where(element => element.Parent?.Name.LocalName == "clipPath");
        Assert.InRange(areas.Max(area => (double)area.Attribute("y")!), 1, 20);
    }

    private static IEnumerable<string> SvgTexts(string svg) =>
        XDocument.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text")
            .Select(element => element.Value);

    private async Task<string> Merged(SampleExperiment experiment, string name)
    {
        RunOptions In(string folder) => new() { OutputFolder = _scratch[$"{name}/{folder}"] };
        var cancellation = TestContext.Current.CancellationToken;
        Lab.Run(experiment, In("whole"));
        await Lab.Runner.RunShardAsync(experiment, In("1") with { Shard = "1/2" }, cancellation);
        await Lab.Runner.RunShardAsync(experiment, In("2") with { Shard = "2/2" }, cancellation);
        await Lab.Runner.MergeAsync([_scratch[$"{name}/1"], _scratch[$"{name}/2"]], In("merged"), cancellation);
        Expect.SameFiles(_scratch[$"{name}/whole"], _scratch[$"{name}/merged"], "report.html", "estimates.csv");
        return await File.ReadAllTextAsync(_scratch[$"{name}/merged/report.html"], cancellation);
    }

    private IEnumerable<string> PlotTexts(string name) =>
        SvgTexts(File.ReadAllText(_scratch[$"plots/{name}.svg"]));

    private IEnumerable<string> Names(string plot) =>
        PlotTexts(plot).Intersect(new Explained().Parameters.Select(p => p.Name));

    /// <summary>Independent normals.</summary>
    private sealed class Explained : IGradientTarget, IDescribedTarget
    {
        private static readonly double[] Means = [250, 0.5, -0.2, .. new double[20]];

        public IReadOnlyList<Parameter> Parameters { get; } =
            ["intercept", "slope", Markup, .. Parameter.Vector("g", 3), .. Parameter.Vector("u", 17)];

        public IReadOnlyList<string> Explanation => [$"y ~ {Markup}", "30 rows"];

        public IReadOnlyList<string> LogRatios => ["slope"];

        public string RatioName => "odds ratio";

        public IReadOnlyList<string> Priors => ["slope ~ flat"];

        public bool IsGroupEffect(string variable) => variable.StartsWith("g[", StringComparison.Ordinal);

        public string? NonFiniteTerm(ReadOnlySpan<double> point) => null;

        public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, new double[point.Length]);

        public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
        {
            var sum = 0.0;
            for (var i = 0; i < point.Length; i++)
            {
                gradient[i] = -100 * (point[i] - Means[i]);
                sum += gradient[i] * (point[i] - Means[i]) / 2;
            }

            return sum;
        }
    }
}
