using Poise;

namespace Plugin;

// Poise tunes the step size and the covariance. A proposal that only adds symmetric noise can be an IRandomWalk.
[Proposal("my-plugin", Description = "A Gaussian step that leans one way, with the correction that this needs.")]
public sealed class Walk : IProposal
{
    [Option("The mean of each coordinate's noise.", Minimum = -1, Maximum = 1)]
    public double Lean { get; init; } = 0.1;

    public double Propose(Move move)
    {
        var direction = move.Scratch;
        var logCorrection = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            direction[i] = move.Noise[i] + Lean;

            // log q(proposed → current) − log q(current → proposed)
            logCorrection -= 2 * Lean * direction[i];
        }

        move.Displace(direction, move.StepSize);
        return logCorrection;
    }
}
