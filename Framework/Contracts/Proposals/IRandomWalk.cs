namespace Poise;

/// <summary>
/// A proposal that adds symmetric noise to the current point. Implement only <see cref="IProposal.DrawNoise"/>, with
/// variance 1: the framework makes the move itself, for all of a sweep's scales at once.
/// </summary>
public interface IRandomWalk : IProposal
{
    double IProposal.Propose(Move move)
    {
        move.Displace(move.Noise, move.StepSize);
        return 0;
    }
}
