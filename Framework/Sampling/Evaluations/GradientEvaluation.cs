namespace Poise.Sampling.Evaluations;

/// <summary>The density and its whitened gradient, wherever the proposal has not evaluated them on its way.</summary>
internal sealed class GradientEvaluation(Chains chains) : Evaluation
{
    public override void Evaluate(Candidates candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (!candidates.AreEvaluated[i])
            {
                candidates.LogWeights[i] = chains.Evaluate(candidates.Points[i], candidates.Gradients![i]);
                chains.Tallies[candidates.FirstLane + i].GradientEvaluations++;
            }
        }
    }
}
