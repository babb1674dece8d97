namespace Poise.Sampling.Evaluations;

/// <summary>The second stage of a transition: gives each candidate its log weight.</summary>
internal abstract class Evaluation
{
    public static Evaluation For(Model model, Chains chains, StepNoise noise) => model switch
    {
        { UsesGradients: true } => new GradientEvaluation(chains),
        { CountsEvaluations: false, NewScreen: null } => new WeightEvaluation(chains.Target),
        _ => new CostlyEvaluation(model, chains, noise),
    };

    public abstract void Evaluate(Candidates candidates);
}
