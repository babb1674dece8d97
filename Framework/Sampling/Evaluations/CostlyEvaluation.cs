namespace Poise.Sampling.Evaluations;

/// <summary>
/// A density, an estimate or a bound, for the candidates that pass the surrogate if there is one. A candidate passes
/// with probability min(1, z₁), and the decision is then left with z/z₁. Both are balanced, so the chain is exact.
/// </summary>
internal sealed class CostlyEvaluation(Sampler sampler, Chains chains, StepNoise noise) : Evaluation
{
    // Holding z₁ within [1/100, 100] keeps it balanced, and lets a chain reach and leave places where the surrogate is
    // far too low (Banterle, Grazian, Lee and Robert 2019).
    private static readonly double LargestLogRatio = Math.Log(100);

    private readonly Screen? _screen = sampler.NewScreen?.Invoke();
    private readonly bool _isSymmetric = sampler.Proposal.Plugin is IRandomWalk, _counts = sampler.CountsEvaluations;

    // A sample of a factored target costs a flip of each factor's coin.
    private readonly long _flipsPerSample = (sampler.Target.Plugin as IFactoredCoinTarget)?.Factors ?? 1;

    public override void Evaluate(Candidates candidates)
    {
        var generator = noise.EvaluationGenerator;
        var logUniform = Math.Log(generator.NextUniform());
        chains.Target.Noise = generator;
        if (chains.RepeatsEstimate)
        {
            // On the candidate's random numbers, so that the two differ only by the step.
            chains.RepeatLogRatio = chains.Target.LogWeight(chains.Points[0]) - chains.LogWeights[0];
        }

        for (var i = 0; i < candidates.Count; i++)
        {
            var passes = _screen is null || Passes(_screen, candidates, i, logUniform);
            candidates.LogWeights[i] = passes ? chains.Target.LogWeight(candidates.Points[i]) : double.NegativeInfinity;
            if (_counts)
            {
                var tally = chains.Tallies[candidates.FirstLane + i];
                tally.Rounds.Add(passes ? 1 : 0);
                tally.Flips.Add(passes ? chains.Target.Samples * _flipsPerSample : 0);
            }
        }
    }

    private bool Passes(Screen screen, Candidates candidates, int i, double logUniform)
    {
        // A walk does not write its correction of 0, so the last step's is still there.
        var correction = _isSymmetric ? 0 : candidates.LogCorrections[i];
        var current = screen(chains.Points[candidates.FirstLane + i]);
        var logRatio = screen(candidates.Points[i]) - current + correction;
        logRatio = double.IsNaN(logRatio) ? 0 : Math.Clamp(logRatio, -LargestLogRatio, LargestLogRatio);
        candidates.LogCorrections[i] = correction - logRatio;
        return logUniform < logRatio;
    }
}
