using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Poise.Tests.Config;

public sealed class ConfigTests
{
    [Fact]
    public void Every_problem_is_reported_at_once_with_its_path()
    {
        using var scratch = new Scratch();
        var exit = Shell.Poise("run", scratch.Write("bad.json", """
            { "kind": "sweep", "iteratons": 5, "replications": 0, "scales": [1, "x", 3], "lag": 1.5,
              "acceptance": ["barkr", { "type": "bedard", "h": -1 }, { "type": "mixture", "weights": [0.5, 0.1] }],
              "target": { "type": "gaussian", "dimention": 3 } }
            """), "--out", scratch["out"]);
        Assert.Equal((2, ""), (exit.Code, exit.Output));
        Expect.Mentions(
            exit.Error,
            "$.iteratons: unknown key. Did you mean \"iterations\"?",
            "$.replications: expected a whole number >= 1",
            "$.scales[1]: expected a number > 0, but got \"x\"",
            "$.lag: expected a whole number",
            "$.acceptance[0]: unknown plugin \"barkr\". Did you mean \"barker\"?",
            "$.acceptance[1].h: expected a number > 0",
            "$.acceptance[2].weights: sum to 0.6",
            "$.target.dimention: unknown key. Did you mean \"dimension\"?");
        Assert.Equal(8, exit.Error.Trim().Split('\n').Length);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("{'kind':'sampel'}", "$.kind", "Did you mean \"sample\"")]
    [InlineData("{'kind':'sample'}", "$.target", "is required")]
    [InlineData("{'kind':'sample',\n'chains' 4}", "line 2", "not valid JSON")]
    [InlineData("{'kind':'sample','seed':1,'seed':2}", "each key once", "seed")]
    [InlineData("[1]", "test", "one JSON object")]
    [InlineData("{'kind':'sample','target':'barker'}", "$.target", "is not a target")]
    [InlineData("{'kind':'scaling','acceptance':[]}", "$.acceptance", "is empty")]
    [InlineData("{'kind':'sample','target':'gaussian','acceptance':'barker','targetRate':0.6}", "$.targetRate", "at most 0.5")]
    [InlineData("{'kind':'sample','target':'banana','covariance':[[1,2],[2,1]]}", "$.covariance", "positive definite")]
    [InlineData("{'kind':'sample','target':'banana','covariance':'pilot'}", "$.covariance", "adapt")]
    [InlineData("{'kind':'sample','target':'banana','initial':[1,2,3]}", "$.initial", "3 values for 2 parameters")]
    [InlineData("{'kind':'sweep','target':'banana','functionals':['x[3]']}", "$.functionals[0]", "unknown functional")]
    [InlineData("{'kind':'diffusion','target':{'type':'gaussian','correlation':0.5}}", "$.target", "not a product")]
    [InlineData("{'kind':'sample','target':{'type':'gaussian','dimension':1e9}}", "$.target.dimension", "<= 100000")]
    [InlineData("{'kind':'sample','target':{'type':'gaussian','dimension':5000},'covariance':'adapt'}", "$.covariance", "limited to 1000")]
    [InlineData("{'kind':'sweep','target':'gaussian','scales':{'from':1,'to':2,'count':1e9}}", "$.scales.count", "<= 10000")]
    [InlineData("{'kind':'sweep','target':'gaussian','scales':{'from':1,'to':2,'count':1e4},'replications':1e5}", "1,000,000,000", "limit of 5,000,000")]
    [InlineData("{'kind':'scaling','acceptance':{'type':'bedard','h':{'from':1,'to':5000}}}", "$.acceptance", "limit of 1000")]
    public void A_bad_config_names_the_place_and_the_fix(string config, string place, string fix) => Expect.Mentions(Lab.Refusal(config), place, fix);

    [Fact]
    public void A_config_too_deep_or_too_large_is_refused()
    {
        using var scratch = new Scratch();
        Expect.Mentions(Lab.Refusal($"{{'a':{new string('[', 40)}{new string(']', 40)}}}"), "limit of 32");
        Expect.Mentions(Shell.Poise("validate", scratch.Write("large.json", new string(' ', 5 << 20))).Error, "limit of 4 MB");
    }

    [Fact]
    public void A_missing_Kaggle_file_says_where_to_get_it() =>
        Expect.Mentions(
            Assert.Throws<InputException>(() => Lab.RunConfig<SampleResult>("paper/titanic", "target.data.path=absent.csv")).Message,
            "$.target.data",
            "absent.csv",
            "kaggle.com");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public async Task Comments_trailing_commas_exponents_and_encodings_are_accepted(string encoding)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["c.json"], """{ "kind": "sample", /* é */ "description": "Bédard", "target": "gaussian", "iterations": 1e3, "scale": "adapt", } // end""", Encoding.GetEncoding(encoding));
        var result = (SampleResult)await Lab.Runner.RunFileAsync(scratch["c.json"]);
        Assert.Equal((1000, "Bédard"), (result.Draws.Length, (string?)JsonNode.Parse(result.ResolvedConfig)!["description"]));
    }

    [Theory]
    [InlineData("acceptance=[\"metropolis\"]", "metropolis")]
    [InlineData("acceptance=barker", "barker")]
    [InlineData("acceptance[1].r=3", "barker generalized-barker(r=3)")]
    [InlineData(
        "acceptance.2={\"type\":\"bedard\",\"h\":{\"from\":1,\"to\":2,\"count\":3}}",
        "barker generalized-barker bedard(h=1) bedard(h=1.5) bedard(h=2)")]
    public void An_override_replaces_a_value_whole(string assignment, string labels) => Assert.Equal(
        labels.Split(' '),
        Lab.Run<ScalingResult>("{'kind':'scaling','acceptance':['barker','generalized-barker']}", new() { Overrides = [assignment] }).Optima.Select(optimum => optimum.Acceptance));

    [Fact]
    public void A_configured_list_replaces_the_default_list() =>
        Assert.Equal(["mean"], Lab.Run<SweepResult>("{'kind':'sweep','target':'gaussian','functionals':['mean'],'iterations':100}").Functionals);

    [Fact]
    public void The_resolved_config_repeats_a_run_that_drew_its_seed()
    {
        var first = Lab.Run<SampleResult>(
            "{'kind':'sample','target':{'type':'linear-regression','data':'data/longley.csv','formula':'Employed~GNP*Year','priorSd':{'GNP:Year':1}},'acceptance':'mixture','iterations':200,'initial':1}");
        var second = Lab.Run<SampleResult>(first.ResolvedConfig);
        Assert.Equal(first.Draws.Of("sigma"), second.Draws.Of("sigma"));
        Assert.Equal(first.ResolvedConfig, second.ResolvedConfig);
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        using var scratch = new Scratch();
        void Run(CultureInfo culture, string folder)
        {
            CultureInfo.CurrentCulture = culture;
            Lab.Run<SampleResult>(
                "{'kind':'sample','seed':-1,'iterations':2000,'acceptance':{'type':'bedard','h':0.5},'target':{'type':'linear-regression','data':'data/longley.csv','formula':'Employed~GNP','priorSd':99.5}}",
                new() { OutputFolder = scratch[folder], Threads = 1 });
        }

        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "−");
        Run(odd, "odd");
        Run(CultureInfo.InvariantCulture, "plain");
        Expect.SameFiles(scratch["plain"], scratch["odd"], "draws.csv", "summary.csv", "results.json", "report.html");
    }

    [Fact]
    public void The_shipped_schema_is_current_and_every_shipped_config_meets_it()
    {
        var text = Shell.Poise("schema").Succeeded().Output;
        Assert.True(
            text.ReplaceLineEndings() == File.ReadAllText(Repository.File("configs/poise.schema.json")).ReplaceLineEndings(),
            "Run: poise schema > configs/poise.schema.json");
        var schema = JsonSchema.FromText(text);
        bool IsValid(string json) => schema.Evaluate(JsonDocument.Parse(json.Replace('\'', '"')).RootElement).IsValid;

        Assert.All(Directory.GetFiles(Repository.File("configs"), "*.json", SearchOption.AllDirectories).Where(file => !file.EndsWith("schema.json", StringComparison.Ordinal)), file =>
        {
            var config = JsonDocument.Parse(File.ReadAllText(file)).RootElement;
            Assert.True(schema.Evaluate(config).IsValid);
            Assert.True(File.Exists(Path.Combine(Path.GetDirectoryName(file)!, config.GetProperty("$schema").GetString()!)));
        });
        Assert.True(IsValid("{'kind':'sample','target':'gaussian','acceptance':{'type':'lazy','base':{'type':'bedard','h':1}}}"));
        Assert.False(IsValid("{'kind':'sample','target':'gaussian','acceptance':{'type':'lazy','base':{'type':'bedard','h':0}}}"));
        Assert.False(IsValid("{'kind':'sample','target':{'type':'gaussian','dimention':2}}"));
        Assert.False(IsValid("{'kind':'sample','target':'logistic-regression'}"));
    }
}
