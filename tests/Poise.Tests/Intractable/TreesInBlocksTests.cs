using Poise.Hosting.Kinds.Sample;
using Poise.Hosting.Operations;
using Poise.Methods.Tempering;
using Poise.Numerics;
using Poise.Randomness;
using Poise.Tuning;

namespace Poise.Tests.Intractable;

public sealed class TreesInBlocksTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("{'parameters':['mu'],'proposal':'random-walk'}", "treedepth__")]
    [InlineData("{'parameters':['mu']}", "treedepth.2__")]
    public void Divergences_in_a_block_are_marked_in_the_draws(string first, string depth)
    {
        // Steps so long that no number of pieces mends them all.
        var blocks = $"[{first},{{'parameters':['tau','eta'],'scale':60}}]";
        var result = Lab.Run<SampleResult>(
            $"{{'kind':'sample','seed':1,'target':'eight-schools','proposal':'nuts','warmup':0,'blocks':{blocks}}}",
            new() { OutputFolder = _scratch.Root });

        var rows = Lab.Rows(_scratch["draws.csv"]);
        var divergences = result.Chains.Sum(chain => chain.Divergences);
        Assert.True(divergences > 0);
        Assert.InRange(rows.Sum(row => row.Number("divergent__")), 0.9 * divergences, divergences);
        Assert.Contains(rows, row => row.Number(depth) > 1);
    }

    [Fact]
    public void A_tempered_block_of_trees_learns_its_covariance_among_several_modes()
    {
        var target = new TargetOf(["s", "x", "y"], (p, gradient) =>
        {
            (gradient[0], gradient[1], gradient[2]) = (-p[0], -p[1], -p[2] / 1e4);
            return -((p[0] * p[0]) + (p[1] * p[1]) + (p[2] * p[2] / 1e4)) / 2;
        });
        var source = Lab.Source(
            "{'kind':'sample','warmup':500,'blocks':[{'parameters':['x','y'],'proposal':'nuts'}],'tempering':{'rungs':2}}");
        using var scope = new PlanningScope(Lab.Services);
        var run = scope.Plan(source with { Root = source.Root.With("target", new() { Instance = target }) });
        var plan = (TemperedPlan)((SamplePlan)run.Plan).Chain;

        // It is told of two modes, and of a covariance that is a hundred times too narrow for y.
        var (kernel, round) = (new TemperingKernel(plan, Xoshiro.FromSeed(1)), Preconditioner.Identity(3));
        WeightedGaussian[] modes = [new(0.5, [-1, 0, 0], round), new(0.5, [1, 0, 0], round)];
        kernel.Build(new(round, new(1, [0, 0, 0], Preconditioner.Diagonal([10, 10, 1000])), modes), [0, 0, 0]);
        var (chain, steps) = (new AdaptiveChain(kernel, new LadderTuner(kernel, 500)), new List<double>());
        while (chain.State.Step < 700)
        {
            chain.Advance(default);
            steps.Add(kernel.Statistics[plan.StatisticNames.ToList().IndexOf("n_leapfrog__")]);
        }

        Assert.InRange(steps[500..].Average(), 1, 8);
    }

    public void Dispose() => _scratch.Dispose();
}
