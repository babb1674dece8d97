using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning.Covariance;

/// <summary>Learns a chain's covariance from one window of warm-up after another.</summary>
internal interface ICovarianceLearner : IObserver
{
    void BeginWindow(long length);

    /// <param name="scaleRatio">The tuned scale over the one that a right covariance would need.</param>
    Revision EndWindow(double scaleRatio);

    void Sync(Archive archive);
}

/// <summary>What a window taught.</summary>
/// <param name="Preconditioner">The one to go on with; null for no change.</param>
/// <param name="ScaleFactor">What the scale is multiplied by to keep its acceptance rate.</param>
/// <param name="Growth">The length of the next window over this one's.</param>
internal readonly record struct Revision(Preconditioner? Preconditioner, double ScaleFactor, double Growth)
{
    /// <summary>The target's whitened standard deviation, if it is all but a round Gaussian; else +∞.</summary>
    public double RoundWidth { get; init; } = double.PositiveInfinity;
}
