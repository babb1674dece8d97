namespace Poise;

/// <summary>
/// A gradient proposal that follows a path of many steps. A move whose log ratio is below −1000 counts as a divergence.
/// </summary>
public interface ITrajectoryProposal : IGradientProposal
{
    /// <summary>The length that <see cref="Move.PathLength"/> is to have, or null to let warm-up choose it.</summary>
    double? PathLength { get; }
}
