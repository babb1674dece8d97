using Poise.Spaces;

namespace Poise.Sampling.Evaluations;

/// <summary>The density, or under a factory its bound, for all the candidates at once.</summary>
internal sealed class WeightEvaluation(TargetView target) : Evaluation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(Candidates candidates)
    {
        var (points, count) = (candidates.Points, candidates.Count);
        if (count == 1)
        {
            candidates.LogWeights[0] = target.LogWeight(points[0]);
        }
        else
        {
            target.LogWeights(points.Block(0, count), points.Stride, candidates.LogWeights.AsSpan(0, count));
        }
    }
}
