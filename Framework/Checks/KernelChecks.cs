using MathNet.Numerics.Statistics;
using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Checks;

/// <summary>
/// Whether a kernel leaves a known target invariant, and can be resumed. After a warm-up, each trial takes a few steps
/// from an exact draw. So whatever is measured has the same mean before and after, with exact standard errors.
/// </summary>
internal sealed class KernelChecks(IKernel kernel)
{
    private const int Trials = 40_000, StepsPerTrial = 2, WarmupSteps = 1000;
    private const int Batches = 80, BatchLength = 3000;

    private Mover Mover => field ??= new("this kernel", kernel);

    private GammaProduct Target => field ??= new(Mover.MovesReals ? 3 : 0, Mover.MovesIntegers ? 3 : 0);

    public Check[] All() =>
    [
        new("declaration", () => Mover.Fault() is { } fault ? $"it {fault}" : null),
        new("invariance", () => FindDrift(new Rule("Metropolis", 0)) ?? FindDrift(new Rule("Barker", 1))),
        new("long run", FindBias),
        new("resuming", FindLostState),
    ];

    private static void Run(AdaptiveChain chain, int steps)
    {
        for (var step = 0; step < steps; step++)
        {
            chain.Advance(CancellationToken.None);
        }
    }

    private static string? FindStaleValue(Chains state)
    {
        var (logDensity, gradient) = (state.LogWeights[0], state.Gradients?[0].ToArray() ?? []);
        static bool Differ(double held, double fresh) => !(Math.Abs(held - fresh) <= 1e-9 * (1 + Math.Abs(fresh)));
        state.Place(state.Points[0]);
        var stale = Differ(logDensity, state.LogWeights[0]) ? "log density"
            : gradient.Where((held, i) => Differ(held, state.Gradients![0][i])).Any() ? "gradient"
            : null;
        return stale is null ? null : $"it gave MoveTo a {stale} that is not the point's. Pass what Evaluate gave.";
    }

    private AdaptiveChain Chain(Rule rule, double[] start)
    {
        var sampler = new Sampler(new(new("gamma", Target), new(rule.Name, rule)), Mover);
        var tuning = TuningPlan.For(sampler) with { Steps = WarmupSteps };
        tuning = Mover.MovesReals ? tuning : tuning with { Covariance = CovarianceTuning.Fixed };
        return AdaptiveChain.Start(
            sampler, tuning, Preconditioner.Identity(sampler.Dimension), start, Xoshiro.FromSeed(1));
    }

    private string? FindDrift(Rule rule)
    {
        var random = new RandomSource(2);
        var chain = Chain(rule, Target.Draw(random));
        Run(chain, WarmupSteps);
        var changes = Array.ConvertAll(Measures(Target.Draw(random)), _ => new RunningStatistics());
        for (var trial = 0; trial < Trials; trial++)
        {
            var before = Target.Draw(random);
            chain.State.Place(before);
            Run(chain, StepsPerTrial);
            var after = chain.State.Points[0].ToArray();
            if (FindStaleValue(chain.State) is { } stale)
            {
                return stale;
            }

            foreach (var (change, first, last) in changes.Zip(Measures(before), Measures(after)))
            {
                change.Push(last - first);
            }
        }

        var (still, errors) = (Array.FindIndex(changes, change => change.Variance == 0), changes.Max(Check.Errors));
        return still >= 0 ? $"it never moves {Target.Parameters[still].Name}."
            : errors < Check.Tolerance ? null
            : $"under {rule.Name}'s rule its steps move a known target away from itself, by "
                + $"{Wording.Fixed(errors, 0)} standard errors. Chains would sample the wrong distribution.";
    }

    // Steps that are each exact can still add up to a bias, if they depend on where the chain has lately been.
    private string? FindBias()
    {
        var chain = Chain(new Rule("Metropolis", 0), Target.Draw(new RandomSource(4)));
        Run(chain, WarmupSteps);
        double[][] means = [.. Enumerable.Range(0, Batches).Select(_ => new double[2])];
        for (var step = 0; step < Batches * BatchLength; step++)
        {
            Run(chain, 1);
            var (offset, spread) = Target.Standardized(chain.State.Points[0]);
            means[step / BatchLength][0] += offset;
            means[step / BatchLength][1] += spread - 1;
        }

        var errors = Enumerable.Range(0, 2).Max(k => Check.Errors(new(means.Select(batch => batch[k]))));
        return errors < Check.Tolerance
            ? null
            : $"a long chain misses a known target's mean or variance by {Wording.Fixed(errors, 0)} standard errors. "
                + "If it adapts, stop that once Stage is Sampling.";
    }

    // The coordinates and their squares, the product of two, and the log density.
    private double[] Measures(double[] point) =>
        [.. point, .. point.Select(x => x * x), point[0] * point[^1], Target.LogDensity(point)];

    private string? FindLostState()
    {
        var rule = new Rule("Metropolis", 0);
        var start = Target.Draw(new RandomSource(3));
        AdaptiveChain straight = Chain(rule, start), resumed = Chain(rule, start);
        foreach (var steps in (int[])[1, 36, 463, 611, 300])
        {
            Run(straight, steps);
            Run(resumed, steps);
            using var stored = new MemoryStream();
            resumed.Sync(Archive.Saving(stored));
            stored.Position = 0;
            (resumed = Chain(rule, start: [])).Sync(Archive.Loading(stored));
        }

        return straight.State.Points[0].SequenceEqual(resumed.State.Points[0])
            ? null
            : "a chain that was saved and restored went another way. Keep all that a step leaves for the next in "
                + "arrays from NewState, change nothing in the kernel itself, and use only the chain's Random.";
    }

    /// <summary>min(1, z) at a softness of 0, and z/(1 + z) at 1.</summary>
    private sealed record Rule(string Name, double Softness) : IAcceptanceFunction
    {
        public double Probability(double logRatio) =>
            Math.Exp(Math.Min(0, logRatio)) / (1 + (Softness * Math.Exp(-Math.Abs(logRatio))));
    }
}
