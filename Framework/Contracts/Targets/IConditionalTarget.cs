namespace Poise;

/// <summary>A target that can draw some blocks of its parameters exactly, given the others: a Gibbs step.</summary>
public interface IConditionalTarget : ITarget
{
    /// <summary>The parameters of each such block. <c>beta</c> stands for <c>beta[1]</c>, <c>beta[2]</c>, …</summary>
    IReadOnlyList<IReadOnlyList<string>> ExactBlocks { get; }

    /// <summary>Overwrites one block of a point with a draw from its distribution given the rest.</summary>
    /// <param name="block">Its index in <see cref="ExactBlocks"/>.</param>
    /// <param name="random">The only randomness that it may use.</param>
    /// <param name="point">The whole point.</param>
    void DrawBlock(int block, RandomSource random, Span<double> point);
}
