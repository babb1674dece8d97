namespace Poise.Sampling.Evaluations;

/// <summary>The second stage of a transition: gives each candidate its log weight.</summary>
internal abstract class Evaluation
{
    public static Evaluation For(Model model, Chains chains) =>
        model.UsesGradients ? new GradientEvaluation(chains) : new WeightEvaluation(chains.Target);

    public abstract void Evaluate(Candidates candidates);
}
