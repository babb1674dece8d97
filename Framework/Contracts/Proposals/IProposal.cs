namespace Poise;

/// <summary>
/// Makes moves. The framework owns the step size and the covariance, and removes the target's bounds.
/// </summary>
public interface IProposal : IMover
{
    /// <summary>How its efficiency scales, which decides the rate that warm-up aims for.</summary>
    ScalingLaw Scaling => ScalingLaw.RandomWalk;

    /// <summary>
    /// Overwrites a span, which covers many steps, with independent numbers of one law: what <see cref="Move.Noise"/>
    /// holds.
    /// </summary>
    void DrawNoise(RandomSource random, Span<double> noise) => random.FillNormal(noise);

    /// <summary>
    /// Changes <see cref="Move.Proposed"/>, and returns the log correction log q(proposed → current) − log q(current →
    /// proposed).
    /// </summary>
    double Propose(Move move);
}
