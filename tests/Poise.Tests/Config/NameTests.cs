using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace Poise.Tests.Config;

/// <summary>A user's names pass through a config whole, and Poise's own keys are read as loosely as ever.</summary>
public sealed class NameTests
{
    private static readonly string[] Names =
        ["x", "x:gb", "Sepal.Length", "eta[1]", "ga", "gA", "type", "Age<=25", "[0,5)", "Bern.", " 0 ", "é"];

    private static readonly SampleExperiment Bell = new()
    {
        Target = new LambdaTarget([.. Names], x => -x.ToArray().Sum(value => value * value)),
        Chains = 1,
        Warmup = 0,
        Iterations = 10,
    };

    [Fact]
    public void Setting_one_prior_keeps_that_of_its_interaction()
    {
        var data = Lab.Json(Repository.Shared("cases/interaction.csv"));
        var config = $$$"""
            { 'kind': 'sample', 'seed': 1, 'iterations': 4000, 'target': { 'type': 'linear-regression',
              'data': '{{{data}}}', 'formula': 'y ~ x*g', 'priorSd': { 'x': 2, 'x:gb': 0.01, '*': 5 } } }
            """;
        var changed = Lab.Run<SampleResult>(config, new() { Overrides = ["target.priorSd.x=2"] });
        Assert.Equal(Lab.Run<SampleResult>(config).ResolvedConfig, changed.ResolvedConfig);
        Assert.Equal(0.002, changed.Summary["x:gb"].Mean, 0.003);
    }

    [Theory]
    [InlineData("initial.x:gb=1", "x:gb")]
    [InlineData("INITIAL:x:gb=1", "x:gb")]
    [InlineData("initial.Sepal.Length=1", "Sepal.Length")]
    [InlineData("initial[0].eta[1]=1", "eta[1]")]
    [InlineData("initial[eta[1]]=1", "eta[1]")]
    [InlineData("initial.gA=1", "gA")]
    [InlineData("initial.Age<=25=1", "Age<=25")]
    [InlineData("initial.[0,5)=1", "[0,5)")]
    [InlineData("initial.Bern. = 1", "Bern.")]
    [InlineData("initial[\" 0 \"]=1", " 0 ")]
    [InlineData("initial.e\u0301=1", "é")]
    public void Any_name_can_be_set_and_no_other_changes(string assignment, string name)
    {
        var expected = Names.ToDictionary(each => each, _ => 0.5);
        var result = Lab.Run(Bell with { Initial = [new(expected)] }, new() { Overrides = [assignment] });
        expected[name] = 1;
        Assert.Equal(expected, Initial(result));
    }

    [Fact]
    public void A_name_can_be_removed_and_a_bare_number_stands_for_the_rest()
    {
        string[] overrides =
            ["initial=2", "initial.ga=1", "initial.gA=3", "initial.x=4", "initial.ga=null", "initial.*=5"];
        var expected = new Dictionary<string, double> { ["*"] = 5, ["gA"] = 3, ["x"] = 4 };
        Assert.Equal(expected, Initial(Lab.Run(Bell, new() { Overrides = overrides })));
    }

    [Fact]
    public void Names_that_differ_in_case_are_two_in_a_file()
    {
        using var scratch = new Scratch();
        var data = scratch.Write("d.csv", "y,g\n1,0z\n2,0z\n3,a\n5,a\n4,A\n8,A\n");
        var target = Lab.Plugin<IDensityTarget>($$$"""
            { 'type': 'linear-regression', 'data': '{{{Lab.Json(data)}}}', 'formula': 'y ~ g',
              'priorSd': { 'ga': 0.001, 'gA': 1000, '*': 10 } }
            """);
        double At(string moved) =>
            target.LogDensity([.. target.Parameters.Select(p => p.Name == moved || p.Name == "sigma" ? 1.0 : 0)]);
        Assert.True(At("ga") < At("") - 1e5 && At("gA") > At(""));
    }

    [Fact]
    public async Task A_section_keeps_a_name_beside_its_interaction_and_says_what_it_cannot_tell()
    {
        var json = $$"""
            { "poise": { "kind": "sample", "iterations": 10, "stop": {}, "target": { "type": "linear-regression",
              "data": "{{Lab.Json(Repository.File("configs/data/longley.csv"))}}", "formula": "Employed ~ GNP * Year",
              "priorSd": { "GNP": 2, "GNP:Year": 3 } } } }
            """;
        var root = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        var result = await Lab.Runner.RunSectionAsync(
            root.GetSection("poise"), new() { Overrides = ["target.priorSd.GNP=4"] },
            TestContext.Current.CancellationToken);
        var priors = JsonNode.Parse(result.ResolvedConfig)!["target"]!["priorSd"];
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""{ "GNP": 4, "GNP:Year": 3 }"""), priors));
        Expect.Warns(result, "$.stop", "cannot tell {} from null");
    }

    [Theory]
    [InlineData(",'stop':{}", "seed=1")]
    [InlineData(",'Stop':{ /* defaults */ }", "seed=1")]
    [InlineData("", "stop={}")]
    public void An_empty_object_is_the_stopping_rule_with_its_defaults(string member, string assignment)
    {
        var config = $"{{'kind':'sample','target':{{'type':'gaussian','dimension':1}},'iterations':100{member}}}";
        var result = Lab.Run<SampleResult>(config, new() { Overrides = [assignment] });
        Assert.Equal(0.05, (double?)JsonNode.Parse(result.ResolvedConfig)!["stop"]?["precision"]);
        Assert.True(result.Iterations > 100);
    }

    [Theory]
    [InlineData("'acceptance':{'TYPE':'bedard','H':'2',},", "seed=1")]
    [InlineData("'acceptance:type':'bedard','acceptance:h':2", "seed=1")]
    [InlineData("'acceptance':'bedard','Acceptance:h':2", "seed=1")]
    [InlineData("'acceptance':{'type':'bedard'},'acceptance':{'h':2}", "seed=1")]
    [InlineData("'acceptance':{'0':{'type':'bedard','h':2}},'proposal':{},'dimensions':{},'other':null", "seed=1")]
    [InlineData("'acceptance':[{'type':'bedard','h':1}]", "Acceptance:0:H=2")]
    [InlineData("'acceptance':['bedard']", "acceptance[h]=2")]
    public void Poises_own_keys_may_be_written_as_in_any_configuration(string members, string assignment)
    {
        var result = Lab.Run<ScalingResult>($"{{'kind':'scaling',{members}}}", new() { Overrides = [assignment] });
        Assert.Equal("bedard(h=2)", Assert.Single(result.Optima).Acceptance, ignoreCase: true);
    }

    [Theory]
    [InlineData(",'stpo':{}", "seed=1", "Did you mean \"stop\"")]
    [InlineData(",'seed':1,'Seed':2", "thin=1", "\"seed\" is given twice")]
    [InlineData(",'initial':[1,2],'Initial':[3]", "thin=1", "\"0\" is given twice")]
    [InlineData(",'initial':{'a:b':1,'a':{'b':2}}", "thin=1", "\"a:b\" is given twice")]
    [InlineData(",'initial':[1,2]", "initial.5=1", "no place in a list of 2")]
    [InlineData("", "target..b=1", "key.path=value")]
    [InlineData("", "initial.x[1]={", "not valid JSON")]
    [InlineData("", "description=\"a\",\"b\":1", "more than one value")]
    public void What_is_unclear_is_refused(string member, string assignment, string reason) =>
        Expect.Mentions(Lab.Refusal($"{{'kind':'sample','target':'banana'{member}}}", assignment), reason);

    private static Dictionary<string, double> Initial(ExperimentResult result) =>
        JsonNode.Parse(result.ResolvedConfig)!["initial"]![0]!.AsObject()
            .ToDictionary(member => member.Key, member => (double)member.Value!);
}
