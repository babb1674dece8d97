using MathNet.Numerics.Statistics;
using Poise.Hosting;

namespace Poise.Benchmarks;

/// <summary>
/// Effective draws per gradient on defaults, the search and warm-up included. It counts, and times nothing.
/// </summary>
internal static class EfficiencyBenchmark
{
    private static readonly int[] Seeds = [1, 2, 3, 4, 5];

    /// <summary>Prints one model's figures, and returns the ratio of the medians over rstan's.</summary>
    public static double Of(BenchmarkModel model)
    {
        var stan = model.Stan("sample", [1000, .. Seeds]);
        var target = GradientBenchmarks.Target(model, new() { Text = model.Data });
        var runs = Seeds.AsParallel().AsOrdered().Select(seed => Run(model, target, seed)).ToList();
        var ours = runs.Select(run => run.EssPerGradient).Median();
        var theirs = stan["ess"].Zip(stan["leapfrog_steps"], (ess, steps) => ess / steps).Median();
        Console.WriteLine(
            $"  {model.Name}: {ours / theirs:G3}x; {1000 * ours:G3} over {1000 * theirs:G3} per 1,000 gradients; "
            + $"R-hat at most {runs.Max(run => run.Rhat):F4}; "
            + $"divergences {string.Join(' ', runs.Select(run => run.Divergences))}, "
            + $"rstan's {string.Join(' ', stan["divergences"])}");
        return ours / theirs;
    }

    private static (double EssPerGradient, double Rhat, long Divergences) Run(
        BenchmarkModel model, IGradientTarget target, int seed)
    {
        var counted = new Counted(target);
        var experiment = new SampleExperiment { Target = PluginChoice.Of(counted), Seed = seed };
        var result = GradientBenchmarks.Runner.RunAsync(experiment, new() { Threads = 1 }).Result;
        var variables = Array.ConvertAll(model.Variables, name => result.Summary[name]);
        return (
            variables.Min(variable => Math.Min(variable.EssBulk, variable.EssTail)) / counted.Calls,
            variables.Max(variable => variable.Rhat),
            result.Chains.Sum(chain => chain.Divergences));
    }

    /// <summary>A value without its gradient counts as one too.</summary>
    private sealed class Counted(IGradientTarget target) : IGradientTarget, IConstrainedTarget, IDerivingTarget
    {
        public long Calls { get; private set; }

        public IReadOnlyList<Parameter> Parameters => target.Parameters;

        public IReadOnlyList<string> ConstrainedNames => Constrained.ConstrainedNames;

        public IReadOnlyList<string> DerivedNames => ((IDerivingTarget)target).DerivedNames;

        private IConstrainedTarget Constrained => (IConstrainedTarget)target;

        public double LogDensity(ReadOnlySpan<double> point)
        {
            Calls++;
            return target.LogDensity(point);
        }

        public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
        {
            Calls++;
            return target.LogDensity(point, gradient);
        }

        public void Constrain(ReadOnlySpan<double> point, Span<double> values) => Constrained.Constrain(point, values);

        public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) =>
            Constrained.Unconstrain(values, point);

        public void Derive(ReadOnlySpan<double> point, Span<double> derived) =>
            ((IDerivingTarget)target).Derive(point, derived);
    }
}
