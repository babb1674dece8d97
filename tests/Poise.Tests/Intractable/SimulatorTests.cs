using System.Globalization;
using System.Text.RegularExpressions;
using Poise.Sampling;
using Poise.Sampling.Evaluations;

namespace Poise.Tests.Intractable;

public sealed class SimulatorTests
{
    [Fact]
    public void No_chain_of_many_is_caught_in_a_tail()
    {
        var target = new Simulator(dimension: 1, tolerance: 0.05);
        var result = Lab.Run(target.Experiment("metropolis", samples: null) with { Chains = 48, Iterations = 4000 });
        Expect.Moments(result, "mu1", 3, target.Deviation);
    }

    [Theory]
    [InlineData("metropolis", 1.0)]
    [InlineData("barker", 0.5)]
    public void One_run_of_a_simulator_is_tuned_below_the_chance_of_a_match(string rule, double evenMoves)
    {
        var target = new Simulator(dimension: 1, tolerance: 0.05);
        var result = Lab.Run(target.Experiment(rule, samples: 1) with { Iterations = 100_000 });
        Expect.Moments(result, "mu1", 3, target.Deviation);

        // Over the posterior a run matches with chance 2·tolerance/√(4π·variance), to second order in the tolerance.
        var ceiling = evenMoves * 0.1 / (Math.Sqrt(4 * Math.PI) * target.Deviation);
        Assert.All(result.Chains, chain => Assert.InRange(chain.AcceptanceRate / ceiling, 0.2, 0.8));
    }

    [Theory]
    [InlineData(1, 1e-6)]
    [InlineData(2, 1e6)]
    public void Warm_up_chooses_the_samples_in_any_units(int dimension, double unit)
    {
        var target = new Simulator(dimension, tolerance: 0.1, unit);
        var result = Lab.Run(target.Experiment("metropolis", samples: null) with { Iterations = 20_000 });
        Expect.Moments(result, "mu1", 3 * unit, target.Deviation);
    }

    [Fact]
    public void Blocks_of_a_simulator_are_tuned()
    {
        var target = new Simulator(dimension: 2, tolerance: 0.2);
        var result = Lab.Run(target.Experiment("metropolis", samples: 1) with
        {
            Blocks = [new() { Parameters = ["mu1"] }],
            Iterations = 50_000,
        });
        Expect.Moments(result, "mu2", 3, target.Deviation);
    }

    [Fact]
    public void A_chain_can_begin_where_nearly_all_estimates_are_zero()
    {
        // At 4.5 standard deviations, one run in about 100,000 matches.
        var setting = new Setting(
            new("simulator", new Simulator(dimension: 1, tolerance: 0.05)),
            new("barker", Lab.Plugin<IAcceptanceRule>("barker")));
        var view = setting.NewView();
        Assert.True(double.IsFinite(NoiseGauge.PositiveEstimate(view, [4])));
        Assert.Equal(1, view.Samples);
        Expect.Mentions(Assert.Throws<RunException>(() => NoiseGauge.PositiveEstimate(view, [30])).Message, "all zero");
    }

    [Fact]
    public void The_samples_that_a_warning_advises_cure_the_sticking()
    {
        var target = new Simulator(dimension: 1, tolerance: 0.002);
        var warning = Lab.Run(target.Experiment("metropolis", samples: 1)).Warnings.First(w => w.Contains("stick"));
        var advised = Regex.Match(warning, "\"samples\" to ([0-9,]+)").Groups[1].Value;
        var samples = int.Parse(advised, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
        var result = Lab.Run(target.Experiment("metropolis", samples) with { Iterations = 20_000 });
        Assert.DoesNotContain(result.Warnings, w => w.Contains("\"samples\""));
        Expect.Moments(result, "mu1", 3, target.Deviation);
    }

    [Fact]
    public void A_target_is_never_asked_for_fewer_samples_than_it_needs()
    {
        var target = new Simulator(dimension: 1, tolerance: 0.3) { FewestSamples = 20 };
        var result = Lab.Run(target.Experiment("metropolis", samples: null));
        Assert.All(result.Chains, chain => Assert.InRange(chain.Samples!.Value, 20, int.MaxValue));
        Expect.Moments(result, "mu1", 3, target.Deviation);
        Assert.True(PluginCheck.Run(target).Passed);

        var sweep = Lab.Run(
            new SweepExperiment { Target = PluginChoice.Of(target), Replications = 2, Warmup = 500, Iterations = 500 });
        Assert.Contains(sweep.Notes, note => note.Contains("uses 20 samples"));

        var refusal = Assert.Throws<InputException>(() => Lab.Run(target.Experiment("metropolis", samples: 19)));
        Expect.Mentions(refusal.Message, "$.samples", "is 19", "at least 20");
    }

    /// <summary>
    /// Each parameter is the mean of 20 normal draws, which must come within a tolerance of 3. Under a flat prior the
    /// posterior is that normal plus a uniform, with variance 1/20 + tolerance²/3.
    /// </summary>
    private sealed class Simulator(int dimension, double tolerance, double unit = 1) : INoisyTarget
    {
        public IReadOnlyList<Parameter> Parameters { get; } =
            [.. Enumerable.Range(1, dimension).Select(i => new Parameter($"mu{i}") { Initial = 3 * unit })];

        public int FewestSamples { get; init; } = 1;

        public double Deviation => unit * Math.Sqrt((1.0 / 20) + (tolerance * tolerance / 3));

        public SampleExperiment Experiment(string rule, int? samples) =>
            new() { Target = PluginChoice.Of(this), Acceptance = rule, Samples = samples, Seed = 1 };

        public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(samples, FewestSamples);
            var hits = 0;
            for (var sample = 0; sample < samples; sample++)
            {
                var isHit = true;
                foreach (var mean in point)
                {
                    isHit &= Math.Abs((mean / unit) + (random.NextNormal() / Math.Sqrt(20)) - 3) < tolerance;
                }

                hits += isHit ? 1 : 0;
            }

            return Math.Log((double)hits / samples);
        }
    }
}
