using MathNet.Numerics.Statistics;
using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Sampling.Evaluations;
using Poise.Sampling.Proposers;

namespace Poise.Checks;

/// <summary>
/// Whether a proposal's log correction is right. Each trial makes one move from an exact draw of a known target, so the
/// trials are independent and the standard errors exact.
/// </summary>
internal sealed class ProposalChecks(IProposal proposal)
{
    private const int Trials = 100_000;

    private static readonly double[] StepSizes = [0.3, 0.8];

    private readonly Dictionary<double, Trial[]> _trials = [];

    public Check[] All() =>
    [
        new("log correction", () => FirstFailure(FindCorrectionFailure)),
        new("invariance", () => FirstFailure(FindDrift)),
    ];

    // Reversibility makes the flow of accepted moves symmetric, so any function that changes sign with the direction
    // has mean 0.
    private static double Errors(Trial[] trials, double correctionSign, Func<Trial, double, double> antisymmetric)
    {
        var flow = new RunningStatistics();
        foreach (var trial in trials)
        {
            var logRatio = trial.LogDensityRatio + (correctionSign * trial.LogCorrection);
            flow.Push(
                logRatio > double.NegativeInfinity
                    ? Math.Exp(Math.Min(0, logRatio)) * antisymmetric(trial, logRatio)
                    : 0);
        }

        return Check.Errors(flow);
    }

    private static string? FindCorrectionFailure(Trial[] trials)
    {
        bool Holds(double sign) => Errors(trials, sign, (_, logRatio) => Math.Tanh(logRatio)) < Check.Tolerance;
        return trials.All(trial => trial.Change == 0 || !(trial.LogDensityRatio + trial.LogCorrection > -30))
            ? "it never makes a move that could be accepted."
            : Holds(1) ? null
            : trials.All(trial => trial.LogCorrection == 0)
                ? "it is missing: Propose returns 0, but the proposal is not symmetric. "
                    + "Return log q(proposed → current) − log q(current → proposed)."
            : Holds(-1) ? "its sign is flipped. Return log q(proposed → current) − log q(current → proposed): "
                + "the reverse move comes first."
            : "it is not log q(proposed → current) − log q(current → proposed): "
                + "forward and reverse moves do not balance.";
    }

    private static string? FindDrift(Trial[] trials)
    {
        var errors = Math.Max(
            Errors(trials, 1, (trial, _) => trial.Change),
            Errors(trials, 1, (trial, _) => Math.Tanh(trial.LogDensityRatio)));
        return errors < Check.Tolerance
            ? null
            : $"one step moves a Gamma(3, 1) product away from itself, by {Wording.Fixed(errors, 0)} standard errors. "
                + "Chains would sample the wrong distribution.";
    }

    private string? FirstFailure(Func<Trial[], string?> test) => StepSizes
        .Select(
            stepSize =>
                test(_trials.TryGetValue(stepSize, out var trials) ? trials : _trials[stepSize] = Run(stepSize)))
        .FirstOrDefault(failure => failure is not null);

    private Trial[] Run(double stepSize)
    {
        var setting = new Setting(new("gamma", new GammaProduct(2)), new("none", new Unused()));
        var sampler = new Sampler(setting, new("this proposal", proposal));
        var chains = new Chains(sampler, lanes: 1, Preconditioner.Dense([[1.1], [0.4, 0.8]]));
        var noise = new StepNoise(sampler.Proposal, sampler.Dimension, Xoshiro.FromSeed(1));
        var proposer = Proposer.For(sampler, chains, noise);
        var evaluation = Evaluation.For(sampler, chains, noise);
        var candidates = new Candidates(1, sampler.Dimension, sampler.KeepsGradient) { Count = 1 };
        var random = new RandomSource(2);
        var trials = new Trial[Trials];
        chains.StepSizes[0] = stepSize;
        for (var i = 0; i < Trials; i++)
        {
            chains.Place([random.NextGamma(3), random.NextGamma(3)]);
            noise.MoveTo(i);
            proposer.Propose(candidates);
            evaluation.Evaluate(candidates);
            var change = candidates.Points[0][0] + candidates.Points[0][1] - chains.Points[0][0] - chains.Points[0][1];
            trials[i] = new(
                candidates.LogWeights[0] - chains.LogWeights[0],
                candidates.LogCorrections[0],
                Math.Abs(change) < 1e-12 ? 0 : change);
        }

        return trials;
    }

    private readonly record struct Trial(double LogDensityRatio, double LogCorrection, double Change);

    private sealed class Unused : IAcceptanceRule;
}
