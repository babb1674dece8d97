namespace Poise.Sampling.Evaluations;

/// <summary>The second stage of a transition: gives each candidate its log weight.</summary>
internal abstract class Evaluation
{
    public static Evaluation For(Sampler sampler, Chains chains, StepNoise noise) => sampler switch
    {
        { KeepsGradient: true } => new GradientEvaluation(chains),
        { CountsEvaluations: false, NewScreen: null } => new WeightEvaluation(chains.Target),
        _ => new CostlyEvaluation(sampler, chains, noise),
    };

    public abstract void Evaluate(Candidates candidates);
}
