using Poise.Numerics;

namespace Poise.Plugins.Proposals;

/// <summary>Of Livingstone and Zanella. Its limit is Langevin's but for the constant.</summary>
[Proposal("barker-proposal", Description = "A Gaussian step whose coordinates turn uphill with Barker's probability: "
    + "robust to steep gradients.")]
internal sealed class BarkerProposal : IGradientProposal
{
    public ScalingLaw Scaling { get; } = ScalingLaw.Langevin with { GaussianConstant = 15.0 / 16 };

    public double Propose(Move move)
    {
        var step = move.StepSize;
        var direction = move.Scratch;
        ReadOnlySpan<double> noise = move.Noise, gradient = move.Gradient, proposedGradient = move.ProposedGradient;
        var logCorrection = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            var keepsSign = move.Random.NextUniform() * (1 + Math.Exp(-step * noise[i] * gradient[i])) < 1;
            direction[i] = keepsSign ? noise[i] : -noise[i];
            logCorrection += Elementary.Log1pExp(-step * direction[i] * gradient[i]);
        }

        move.Displace(direction, step);
        move.EvaluateProposed();
        for (var i = 0; i < direction.Length; i++)
        {
            logCorrection -= Elementary.Log1pExp(step * direction[i] * proposedGradient[i]);
        }

        return logCorrection;
    }
}
