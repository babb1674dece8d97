namespace Poise;

/// <summary>
/// Takes whole steps that leave the target invariant. It evaluates the density as often as it likes, and decides for
/// itself where the chain goes. For one candidate a step, an <see cref="IProposal"/> is less work.
/// </summary>
public interface IKernel : IMover
{
    /// <summary>Whether it uses the gradient, and so needs an <see cref="IGradientTarget"/>.</summary>
    bool NeedsGradient => false;

    /// <summary>Whether it can move real parameters.</summary>
    bool MovesReals => true;

    /// <summary>Whether it can move integer parameters, which it sees and must leave as whole numbers.</summary>
    bool MovesIntegers => false;

    /// <summary>What warm-up is to tune for it.</summary>
    Tunes Tunes => Tunes.Nothing;

    /// <summary>How its efficiency scales, if a step size is tuned.</summary>
    ScalingLaw Scaling => ScalingLaw.RandomWalk;

    /// <summary>
    /// The names of <see cref="ChainContext.Statistics"/>. Each is a column of the draws, with <c>__</c> after it.
    /// </summary>
    IReadOnlyList<string> StatisticNames => [];

    /// <summary>
    /// Makes the buffers and the state of one chain, and returns what takes a step of it. The chain has no point yet.
    /// </summary>
    Action Start(ChainContext chain);
}
