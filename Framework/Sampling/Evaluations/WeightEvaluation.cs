using System.Runtime.CompilerServices;

namespace Poise.Sampling.Evaluations;

/// <summary>The density, or under a factory its bound, for all the candidates at once.</summary>
internal sealed class WeightEvaluation(TargetView target) : Evaluation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(Candidates candidates) => target.LogWeights(candidates);
}
