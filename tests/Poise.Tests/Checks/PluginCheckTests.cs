using Poise.Hosting.Operations;

namespace Poise.Tests.Checks;

public sealed class PluginCheckTests
{
    private static readonly Dictionary<string, string> RequiredOptions = new()
    {
        ["change-point"] = "'data':'data/coal.csv','from':1851,'to':1963",
        ["sine-diffusion"] = "'data':'data/sine-path.csv'",
        ["sine-euler"] = "'data':'data/sine-path.csv'",
        ["linear-state-space"] = "'data':'data/sine-path.csv'",
        ["stochastic-volatility"] = "'data':'data/dax.csv'",
        ["model"] = "'source':'../samples/Model/rayleigh.csx'",
        ["hidden"] = "'target':'eight-schools'",
        ["linear-regression"] = "'data':'data/longley.csv','formula':'Employed~.','priorSd':1e4",
        ["logistic-regression"] = "'data':'data/titanic.csv','formula':'Survived~Class*Sex+Age','priorSd':3",
        ["poisson-regression"] = "'data':'data/warpbreaks.csv','formula':'breaks~wool*tension'",
        ["regression"] =
            "'data':'data/warpbreaks.csv','formula':'breaks~wool+(wool|tension)','family':'negative-binomial'",
        ["poisson-process"] = "'data':'data/coal.csv','from':1851,'to':1963",
    };

    public static TheoryData<string> BuiltIn
    {
        get
        {
            using var scope = new PlanningScope(Lab.Services);
            return
            [
                .. scope.Binder(Lab.Source("{}")).Catalog.Instances(typeof(object))
                .Select(plugin => $"{{'type':'{plugin.Entry.Name}',{RequiredOptions.GetValueOrDefault(plugin.Entry.Name)}}}"),
                "{'type':'gaussian','dimension':37,'correlation':0.85}", "{'type':'gaussian','covariance':[[2,1],[1,3]]}", "{'type':'product','dimension':3,'component':'logistic'}",
                "{'type':'product','component':{'type':'student-t','scale':3}}", "{'type':'product','component':{'type':'normal-mixture','sds':[0.3,2]}}",
                "{'type':'linear-regression','data':'data/longley.csv','formula':'Employed~GNP','sigmaPrior':'half-normal'}",
            ];
        }
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Every_built_in_plugin_passes(string plugin)
    {
        var report = PluginCheck.OfPrepared(Lab.Plugin<object>(plugin));
        Assert.True(report.Passed && report.Outcomes.Count > 0, report.ToString());
    }

    [Fact]
    public void Wrong_acceptance_functions_are_caught()
    {
        Fails(PluginCheck.Run(new FunctionOf(b => 1 / (1 + Math.Exp(-1.01 * b)))), "balance", "z = ");
        Fails(PluginCheck.Run(new FunctionOf(b => 1.2 * Math.Exp(Math.Min(0, b)))), "range", "1.2");
        Fails(PluginCheck.Run(new FunctionOf(b => Math.Exp(Math.Min(0, b)) * (Math.Abs(b) < 2 ? 0.99 : 1))), "Lipschitz", "log z = ", "2)");
        Fails(PluginCheck.Run(new FunctionOf(b => Math.Exp(Math.Min(0, b)) * Math.Min(1, 0.5 + Math.Sqrt(Math.Abs(b))))), "Lipschitz", "z = 1 ");
    }

    [Fact]
    public void Wrong_proposals_are_caught()
    {
        Assert.True(PluginCheck.Run(new LogNormalWalk()).Passed);
        Fails(PluginCheck.Run(new LogNormalWalk(0)), "log correction", "missing");
        Fails(PluginCheck.Run(new LogNormalWalk(-1)), "log correction", "sign is flipped");
        Fails(PluginCheck.Run(new LogNormalWalk(0.8)), "invariance", "wrong distribution");
        Fails(PluginCheck.Run(new SkewedWalk()), "log correction", "not symmetric");
    }

    [Fact]
    public void Wrong_targets_are_caught()
    {
        Fails(PluginCheck.Run(new WrongGradient()), "gradient", "derivative by b");
        Fails(PluginCheck.Run(new LambdaTarget(["x"], x => Math.Log(x[0]) - x[0])), "bounds", "NaN", "Declare Lower");
        Fails(PluginCheck.Run(new LambdaTarget(["x", "x"], _ => 0)), "parameters", "two variables");
        Fails(PluginCheck.Run(new CoinOf(_ => 1.5)), "coin", "does not hold");

        var shared = 0.0;
        var racing = new LambdaTarget(["x"], x =>
        {
            shared = x[0];
            Thread.Yield();
            return -shared * shared;
        });
        Fails(PluginCheck.Run(racing), "threads", "several threads");
    }

    [Fact]
    public void A_factory_that_gives_up_is_caught()
    {
        Fails(PluginCheck.Run(new OneRound(Lab.Plugin<IAcceptanceFunction>("barker"))), "realised probability", "accepts");
        Fails(PluginCheck.Run(new OneRound(null)), "detailed balance", "reverse");
    }

    private static void Fails(CheckReport report, string check, params string[] parts) =>
        Expect.Mentions(Assert.Single(report.Outcomes, outcome => outcome.Name == check).Failure ?? "passed", parts);

    private sealed class WrongGradient : IGradientTarget
    {
        public IReadOnlyList<Parameter> Parameters { get; } = ["a", "b"];

        public double LogDensity(ReadOnlySpan<double> point) => -(point[0] * point[0]) - (point[1] * point[1]);

        public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
        {
            (gradient[0], gradient[1]) = (-2 * point[0], -2.01 * point[1]);
            return LogDensity(point);
        }
    }

    private sealed class SkewedWalk : IRandomWalk
    {
        public void DrawNoise(RandomSource random, Span<double> noise)
        {
            foreach (ref var value in noise)
            {
                value = random.NextNormal() + 0.1;
            }
        }
    }

    // After one round it decides by the bounds alone.
    private sealed class OneRound(IAcceptanceFunction? claim) : IBernoulliFactory
    {
        public IAcceptanceFunction? Realizes => claim;

        public bool Accepts(Coins coins) => coins.Random.NextUniform() * (1 + Math.Exp(-coins.LogBoundRatio)) < 1;
    }
}
