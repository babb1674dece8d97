using System.Text.Json.Nodes;
using Poise.Cli.Examples;
using Poise.Hosting.Operations;

namespace Poise.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void Init_then_run_works_in_an_empty_folder_and_writes_the_promised_files()
    {
        Poise("init").Succeeded();
        var run = Poise("run").Succeeded();
        Expect.Mentions(run.Output, "chains agree", "SexMale");
        Expect.Mentions(run.Error, "Survived = Yes counts as success", "2201 rows", "Sampling");

        var folder = Assert.Single(Directory.GetDirectories(_scratch["results"]));
        string Header(string file) => System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(Path.Combine(folder, file))).Split('\n')[0];
        Assert.Equal(".chain,.iteration,.draw,lp__,(Intercept),Class2nd,Class3rd,ClassCrew,SexMale,AgeChild", Header("draws.csv"));
        Assert.Equal("variable,mean,sd,q5,median,q95,mcse_mean,rhat,ess_bulk,ess_tail", Header("summary.csv"));
        var results = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "results.json")))!;
        Assert.Equal(
            (1, 1, 10_000, 3),
            ((int)results["formatVersion"]!, (int)results["config"]!["seed"]!, (int)results["config"]!["warmup"]!, results["plugins"]!.AsArray().Count));
        Assert.Equal((double)results["targetAcceptanceRate"]!, (double)results["acceptanceRate"]!, 0.02);

        Poise("diagnose", Path.Combine(folder, "draws.csv"), "--out", "again").Succeeded();
        Expect.SameFiles(folder, _scratch["again"], "summary.csv");
        Assert.Equal(2, Poise("diagnose", Path.Combine(folder, "draws.csv"), "--out", folder, "--overwrite").Code);
        Assert.Equal(2, Poise("init", "coal").Code);
    }

    [Fact]
    public void Every_example_is_valid_with_only_the_files_that_init_writes() => Assert.All(ExampleWriter.Names, example =>
    {
        var config = ExampleWriter.Write(example, _scratch[example], [])[0];
        using var scope = new PlanningScope(Lab.Services);
        Expect.Mentions(File.ReadAllText(config), "\"$schema\": \"poise.schema.json\"");
        if (example is "paper/titanic" or "paper/figure5")
        {
            var refusal = Assert.Throws<InputException>(() => scope.Plan(Hosting.Config.ConfigSource.FromFile(config)));
            Expect.Mentions(refusal.Message, "train.csv");
            return;
        }

        Assert.NotNull(scope.Plan(Hosting.Config.ConfigSource.FromFile(config)).Plan.Resolved.Description);
    });

    [Fact]
    public void Draws_depend_on_the_seed_and_not_on_threads_or_vector_hardware()
    {
        var config = _scratch.Write("c.json", $$"""
            { "kind": "sample", "seed": 1, "warmup": 300, "iterations": 300,
              "target": { "type": "poisson-regression", "data": "{{Lab.Json(Repository.File("configs/data/warpbreaks.csv"))}}", "formula": "breaks ~ wool * tension" } }
            """);
        List<Dictionary<string, string>> Draws(string folder, string threads, params (string, string)[] environment)
        {
            Shell.Run(Shell.PoisePath, ["run", config, "--out", _scratch[folder], "--threads", threads], null, environment).Succeeded();
            return Lab.Rows(_scratch[$"{folder}/draws.csv"]);
        }

        var draws = Draws("one", "1");
        Assert.Equal(4, draws.Where(row => row[".iteration"] == "300").Select(row => row["woolB"]).Distinct().Count());
        Assert.Equal(draws, Draws("two", "2"));
        Assert.Equal(draws, Draws("no-avx512", "2", ("DOTNET_EnableAVX512", "0")));
        Assert.Equal(draws, Draws("scalar", "2", ("DOTNET_EnableHWIntrinsic", "0")));
    }

    [Theory]
    [InlineData("run", "absent.json")]
    [InlineData("run", "--threads", "0")]
    [InlineData("run", "--shard", "3/2")]
    [InlineData("run", "--overwrite", "--resume")]
    [InlineData("run", "--frobnicate", "x", "y")]
    [InlineData("optimal", "barker", "--set", "r")]
    [InlineData("optimal", "barker", "--dimension", "0")]
    [InlineData("optimal", "barker", "--plugins", "absent")]
    [InlineData("plugins", "barkr")]
    [InlineData("check", "logistic-regression")]
    [InlineData("diagnose", "absent.csv")]
    [InlineData("merge", "a")]
    [InlineData("init", "absent")]
    [InlineData("frobnicate")]
    public void Bad_input_exits_2_without_a_stack_trace(params string[] arguments)
    {
        var exit = Poise(arguments);
        Assert.Equal((2, ""), (exit.Code, exit.Output));
        Assert.All(exit.Error.Trim().Split('\n'), line => Assert.StartsWith("error: ", line, StringComparison.Ordinal));
        Assert.Empty(Directory.GetFiles(_scratch.Root, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("0.218534", "generalized-barker", "--set", "r=2", "--dimension", "10")]
    [InlineData("0.346706", "barker", "--proposal", "langevin")]
    [InlineData("0.213195", "die-coin", "--set", "r=3")]
    public void Optimal_gives_the_rate(string rate, params string[] arguments) =>
        Expect.Mentions(Poise(["optimal", .. arguments]).Succeeded().Output, rate);

    [Fact]
    public void R_reads_the_draws_with_their_chains()
    {
        var rscript = Repository.RscriptWith("posterior");
        Lab.Run<SampleResult>(
            "{'kind':'sample','seed':1,'target':'eight-schools','chains':3,'iterations':100,'thin':2}",
            new() { OutputFolder = _scratch.Root });
        const string Script = """d <- posterior::as_draws_df(read.csv("draws.csv", check.names = FALSE)); cat(posterior::nchains(d), posterior::niterations(d), posterior::variables(d)[c(1, 3, 19)])""";
        Assert.Equal("3 50 lp__ tau theta[8]", Shell.Run(rscript, ["-e", Script], _scratch.Root).Succeeded().Output);
    }

    public void Dispose() => _scratch.Dispose();

    private Exit Poise(params string[] arguments) => Shell.Run(Shell.PoisePath, arguments, _scratch.Root);
}
