using System.ComponentModel;

namespace Poise;

/// <summary>
/// Stands for the built-in No-U-Turn sampler with another depth, so <see cref="IProposal.Propose"/> is never called.
/// It serves plugins written for Poise 1.1; a new sampler is an <see cref="IKernel"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITreeProposal : IGradientProposal
{
    /// <summary>The most times that a trajectory doubles.</summary>
    int MaxDepth { get; }

    ScalingLaw IProposal.Scaling => ScalingLaw.Hamiltonian;

    double IProposal.Propose(Move move) => throw new NotSupportedException("A tree makes no single proposal.");
}
