namespace Poise.Tests.Sampling;

/// <summary>The public kernel contract, through kernels that a stranger could have written.</summary>
public sealed class KernelTests : IDisposable
{
    private static readonly string Evolution = Repository.File("samples/Plugins/DifferentialEvolution.cs");
    private static readonly string Slice = Repository.File("templates/content/kernel/Slice.cs");

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("")]
    [InlineData(",'acceptance':'barker','blocks':[{'parameters':['x[1]','x[2]']},{'parameters':'x[3]','proposal':'nuts'}]")]
    [InlineData(",'tempering':{'rungs':4}")]
    public void A_dropped_in_kernel_with_state_samples_resumes_and_shards(string keys)
    {
        var config = _scratch.Write("run.json", ("{'kind':'sample','seed':1,'chains':2,'iterations':30000,'thin':5,"
            + $"'target':{{'type':'gaussian','dimension':3,'correlation':0.5}},'proposal':'differential-evolution'{keys}}}")
            .Replace('\'', '"'));
        void Run(string folder, params string[] options) =>
            Shell.Poise(["run", config, "--plugins", Evolution, "--out", _scratch[folder], .. options]).Succeeded();
        Run("whole");
        Run("resumed", "--set", "iterations=1005");
        Run("resumed", "--resume");
        Run("1", "--shard", "1/2");
        Run("2", "--shard", "2/2");
        Shell.Poise("merge", _scratch["1"], _scratch["2"], "--out", _scratch["merged"]).Succeeded();

        Expect.SameFiles(_scratch["whole"], _scratch["resumed"], "draws.csv", "summary.csv", "chains.csv");
        Expect.SameFiles(_scratch["whole"], _scratch["merged"], "draws.csv", "summary.csv", "chains.csv");
        Assert.All(Lab.Rows(_scratch["whole/summary.csv"]), row =>
        {
            Expect.Near(0, row.Number("mean"), row.Number("mcse_mean"));
            Expect.Near(1, row.Number("sd"), 1 / Math.Sqrt(row.Number("ess_bulk")));
            Assert.True(row.Number("ess_bulk") > 1000);
        });
        Assert.InRange(Lab.Rows(_scratch["whole/draws.csv"]).Average(row => row.Number("moved__")), 0.1, 0.5);
    }

    [Fact]
    public void The_sample_the_template_and_nuts_pass_the_check() => Assert.All(
        ["differential-evolution", "my-plugin", "nuts"],
        name => Expect.Mentions(
            Shell.Poise("check", name, "--plugins", Evolution, "--plugins", Slice).Succeeded().Output,
            "pass  invariance",
            "pass  resuming"));

    [Theory]
    [InlineData("no correction", "invariance", "wrong distribution")]
    [InlineData("always accepts", "invariance", "wrong distribution")]
    [InlineData("stale density", "invariance", "not the point's")]
    [InlineData("one coordinate", "invariance", "never moves x[2]")]
    [InlineData("restless", "long run", "Stage")]
    [InlineData("unsaved state", "resuming", "NewState")]
    public void A_wrong_kernel_fails_the_check(string fault, string check, string advice)
    {
        var report = PluginCheck.Run(new KernelOf(chain =>
        {
            var (steps, last) = (0, chain.NewState(1));
            return () =>
            {
                var (point, length) = (chain.Point.ToArray(), fault == "unsaved state" ? 1 + (steps++ % 7) : 1.0);
                (length, last[0]) = (fault == "restless" && last[0] > 3 ? 0.2 : length, point[0]);
                for (var i = 0; i < (fault == "one coordinate" ? 1 : point.Length); i++)
                {
                    point[i] += length * (chain.Random.NextNormal() + (fault == "no correction" ? 0.1 : 0));
                }

                var logDensity = chain.Evaluate(point);
                if (chain.Accepts(logDensity - chain.LogDensity) || (fault == "always accepts" && logDensity > -30))
                {
                    chain.MoveTo(point, fault == "stale density" ? chain.LogDensity : logDensity);
                }
            };
        }));

        Expect.Mentions(Assert.Single(report.Outcomes, outcome => outcome.Failure is not null && outcome.Name == check).Failure!, advice);
    }

    [Fact]
    public void A_kernel_that_gives_warm_up_nothing_to_tune_by_is_stopped()
    {
        var kernel = new KernelOf(_ => () => { }) { Tunes = Tunes.Moves };
        var experiment = new SampleExperiment { Target = "banana", Proposal = PluginChoice.Of(kernel) };

        Expect.Mentions(Assert.Throws<RunException>(() => Lab.Run(experiment)).Message, "never calls Accepts");
    }

    [Fact]
    public void A_sweep_measures_a_kernel_with_the_state_that_it_learned()
    {
        double Rate(int memory) => Lab.Run<SweepResult>(
            $"{{'kind':'sweep','seed':1,'plugins':['{Lab.Json(Evolution)}'],'scales':[2.4],'replications':2,"
            + "'iterations':5000,'target':{'type':'gaussian','dimension':5,'correlation':0.9},"
            + $"'proposal':{{'type':'differential-evolution','memory':{memory}}}}}").Curves[0].Points[0].AcceptanceRate.Value;

        // A round walk of this scale accepts 2% of moves, and one with the target's shape 28%.
        Assert.InRange(Rate(400), 0.15, 0.35);
    }

    [Fact]
    public void A_kernel_that_tunes_no_step_keeps_a_step_of_one_and_learns_the_covariance()
    {
        var result = Lab.Run<SampleResult>(
            $"{{'kind':'sample','seed':1,'plugins':['{Lab.Json(Slice)}'],'proposal':'my-plugin','target':'eight-schools'}}");

        Assert.All(result.Chains, chain => Assert.Equal(1, chain.Scale));
        Assert.Null(result.TargetAcceptanceRate);
        Expect.Mentions(result.Conclusion, "my-plugin has no step size to tune");
        Expect.Near(4.41, result.Summary["mu"].Mean, double.Hypot(0.033, result.Summary["mu"].McseMean)); // posteriordb
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Integers_are_whole_to_a_kernel_that_weighs_them_in_a_batch(bool inBlocks, bool isTempered)
    {
        // A Gibbs step over all values of one integer, from their densities.
        var gibbs = new KernelOf(chain => () =>
        {
            Assert.All(chain.Point.ToArray(), value => Assert.True(double.IsInteger(value)));
            Assert.Equal(chain.LogDensity, chain.Evaluate(chain.Point), 1e-9);
            var (i, d) = ((int)(chain.Random.NextUniform() * chain.Point.Length), chain.Point.Length);
            var (point, logs) = (chain.Point.ToArray(), new double[(int)chain.Parameters[i].Upper + 1]);
            double[] points = [.. logs.SelectMany((_, k) => point.Select((value, j) => j == i ? k : value))];
            chain.EvaluateAll(points, logs);
            var chosen = Enumerable.Range(0, logs.Length).MaxBy(k => logs[k] - Math.Log(chain.Random.NextExponential()));
            chain.MoveTo(points.AsSpan(chosen * d, d), logs[chosen]);
        })
        { MovesReals = false, MovesIntegers = true };
        Parameter[] counts = [.. Parameter.Vector("k", 2).Select(k => k with { IsInteger = true, Lower = 0, Upper = 2 })];
        var result = Lab.Run(new SampleExperiment
        {
            Seed = 1,
            Warmup = 500,
            Iterations = 5000,
            Target = new LambdaTarget(counts, k => Math.Log(1 + k[0] + (k[0] * k[1]))),
            Proposal = PluginChoice.Of(gibbs),
            Blocks = inBlocks ? [new() { Parameters = ["k[1]"] }] : null,
            Tempering = isTempered ? new() { Rungs = 3 } : null,
        });

        // The weights are 1 1 1, 2 3 4 and 3 5 7.
        Expect.Mean(result, k => k[0], 39.0 / 27);
        Expect.Mean(result, k => k[1], 33.0 / 27);
    }

    [Theory]
    [InlineData("'target':'weibull-mixture','acceptance':'two-coin'", "a Bernoulli factory never evaluates")]
    [InlineData("'target':{'type':'stochastic-volatility','data':'data/dax.csv'}", "only estimates")]
    [InlineData("'target':'banana','surrogate':'banana'", "evaluates the target on its way")]
    [InlineData("'target':'banana','targetRate':0.3", "tunes no step")]
    [InlineData("'target':{'type':'change-point','data':'data/coal.csv','from':1851,'to':1963},'blocks':[{'parameters':'k','proposal':'my-plugin'}]", "moves only reals")]
    public void A_kernel_is_refused_where_it_would_not_be_exact(string keys, string reason) => Expect.Mentions(
        Lab.Refusal($"{{'kind':'sample','plugins':['{Lab.Json(Slice)}'],'proposal':'my-plugin',{keys}}}"), reason);

    [Theory]
    [InlineData("a,b")]
    [InlineData("lp")]
    [InlineData("")]
    public void A_statistic_cannot_spoil_the_header_of_the_draws(string name)
    {
        var kernel = new KernelOf(_ => () => { }) { StatisticNames = [name] };
        var experiment = new SampleExperiment { Target = "banana", Proposal = PluginChoice.Of(kernel) };

        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(experiment)).Message, $"statistic \"{name}\"");
    }

    [Fact]
    public void A_tree_proposal_of_1_1_is_nuts_with_its_depth()
    {
        SampleResult Run(PluginChoice proposal) =>
            Lab.Run(new SampleExperiment { Seed = 1, Target = "eight-schools", Proposal = proposal });

        Assert.Equal(Run(new("nuts") { ["maxDepth"] = 2 }).Draws.Of("mu"), Run(PluginChoice.Of(new Shallow())).Draws.Of("mu"));
    }

    public void Dispose() => _scratch.Dispose();

    private sealed class Shallow : ITreeProposal
    {
        public int MaxDepth => 2;
    }

    private sealed class KernelOf(Func<ChainContext, Action> start) : IKernel
    {
        public Tunes Tunes { get; init; }

        public bool MovesReals { get; init; } = true;

        public bool MovesIntegers { get; init; }

        public IReadOnlyList<string> StatisticNames { get; init; } = [];

        public Action Start(ChainContext chain) => start(chain);
    }
}
