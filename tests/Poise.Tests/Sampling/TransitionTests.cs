using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Starts;
using Poise.Units;

namespace Poise.Tests.Sampling;

public sealed class TransitionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(45)]
    public void Every_lane_follows_the_plain_algorithm_on_the_same_numbers(int lanes)
    {
        var sampler = Lab.Sampler("{'type':'gaussian','dimension':50,'correlation':0.3}", "random-walk", "barker");
        var chains = new Chains(sampler, lanes, Preconditioner.Identity(50));
        chains.Place(new double[50]);
        var steps = Enumerable.Range(0, lanes).Select(lane => 0.1 + (0.003 * lane)).ToArray();
        steps.CopyTo(chains.StepSizes, 0);
        new Transition(sampler, chains, Xoshiro.FromSeed(5)).RunUntil(300, new Unobserved(), default);

        static double LogDensity(double[] x) => -(x.Sum(value => value * value) - (0.3 / (1 + (49 * 0.3)) * x.Sum() * x.Sum())) / (2 * 0.7);
        var noise = new StepNoise(sampler.Proposal, 50, Xoshiro.FromSeed(5));
        Assert.All(steps, (step, lane) =>
        {
            var (x, accepted) = (new double[50], 0);
            for (var t = 0; t < 300; t++)
            {
                noise.MoveTo(t);
                var y = x.Zip(noise.Values.ToArray(), (value, z) => value + (step * z)).ToArray();
                (x, accepted) = noise.Uniform < 1 / (1 + Math.Exp(LogDensity(x) - LogDensity(y))) ? (y, accepted + 1) : (x, accepted);
            }

            Assert.InRange(accepted, 5, 200);
            Assert.Equal(accepted, chains.Tallies[lane].Accepted);
            Assert.Equal(x, chains.Points[lane].ToArray(), (a, b) => Math.Abs(a - b) < 1e-12);
        });
    }

    [Fact]
    public void Flows_between_regions_balance()
    {
        var draws = Lab.Run(
            new SampleExperiment { Seed = 1, Target = PluginChoice.Of(new GammaThree()), Proposal = PluginChoice.Of(new LogNormalWalk()), Acceptance = "bedard", Chains = 1, Iterations = 400_000 }).Draws.Of("x");
        var flows = draws.Select(x => Math.Min(3, (int)(x / 1.5))).ToArray() is var regions
            ? regions.Zip(regions.Skip(1)).CountBy(move => move).ToDictionary()
            : [];
        Assert.All(
            flows.Where(flow => flow.Key.First < flow.Key.Second),
            flow => Expect.Near(flow.Value, flows[(flow.Key.Second, flow.Key.First)], Math.Sqrt(2 * flow.Value)));
        Assert.Equal(16, flows.Count);
    }

    [Theory]
    [InlineData("{'type':'gaussian','dimension':50}", "random-walk", "barker")]
    [InlineData("{'type':'logistic-regression','data':'data/titanic.csv','formula':'Survived~.'}", "hamiltonian", "mixture")]
    [InlineData("{'type':'linear-regression','data':'data/longley.csv','formula':'Employed~.'}", "student-t-walk", "generalized-barker")]
    [InlineData("eight-schools", "barker-proposal", "bedard")]
    [InlineData("{'type':'gaussian','dimension':70,'correlation':0.8}", "nuts", "barker")]
    [InlineData("banana", "langevin", "lazy")]
    public void A_step_allocates_nothing(string target, string proposal, string rule)
    {
        var sampler = Lab.Sampler(target, proposal, rule);
        var launch = new Search(sampler, SearchBudget.For(sampler, 2000, default), Xoshiro.FromSeed(1)).Run();
        var start = launch.Start("", 0, null, new RandomSource(1));
        var factor = launch.Preconditioner(CovarianceTuning.Dense);
        var chain = new SampleChain(
            AdaptiveChain.Start(sampler, TuningPlan.For(sampler) with { Steps = 500 }, factor, start, Xoshiro.FromSeed(2)),
            1,
            new Discard());
        var replication = new Replication(
            new(sampler, [0.5, 1], [Functional.First], [3], MeasuresMultivariateEss: true),
            factor,
            start,
            null,
            Xoshiro.FromSeed(3));
        long Allocated(long until)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            chain.RunUntil(until, default);
            replication.RunUntil(until, default);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime may allocate once, as it swaps in optimised code.
        Allocated(2000);
        Assert.Equal(0, Math.Min(Allocated(4000), Allocated(6000)));
    }

    private sealed class Unobserved : IObserver
    {
        public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
        {
        }

        public void OnStep()
        {
        }
    }

    private sealed class Discard : IDrawSink
    {
        public void Add(double logWeight, ReadOnlySpan<double> statistics, ReadOnlySpan<double> variables)
        {
        }
    }
}
