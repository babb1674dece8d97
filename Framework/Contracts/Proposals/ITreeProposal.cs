namespace Poise;

/// <summary>
/// Chooses the No-U-Turn sampler. The framework builds each trajectory itself, and the acceptance function decides
/// each doubling, so <see cref="IProposal.Propose"/> and <see cref="IProposal.DrawNoise"/> are never called.
/// </summary>
public interface ITreeProposal : IGradientProposal
{
    /// <summary>The most times that a trajectory doubles.</summary>
    int MaxDepth { get; }

    ScalingLaw IProposal.Scaling => ScalingLaw.Hamiltonian;

    double IProposal.Propose(Move move) => throw new NotSupportedException("A tree makes no single proposal.");
}
