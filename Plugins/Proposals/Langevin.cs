namespace Poise.Plugins.Proposals;

[Proposal("langevin", Description = "A Gaussian step with a drift up the gradient: MALA under Metropolis's rule.")]
internal sealed class Langevin : IGradientProposal
{
    public ScalingLaw Scaling => ScalingLaw.Langevin;

    public double Propose(Move move)
    {
        var step = move.StepSize;
        var direction = move.Scratch;
        ReadOnlySpan<double> noise = move.Noise, gradient = move.Gradient, proposedGradient = move.ProposedGradient;
        for (var i = 0; i < direction.Length; i++)
        {
            direction[i] = noise[i] + (step / 2 * gradient[i]);
        }

        move.Displace(direction, step);
        move.EvaluateProposed();

        var logCorrection = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            var reverseNoise = direction[i] + (step / 2 * proposedGradient[i]);
            logCorrection += (noise[i] - reverseNoise) * (noise[i] + reverseNoise) / 2;
        }

        return logCorrection;
    }
}
