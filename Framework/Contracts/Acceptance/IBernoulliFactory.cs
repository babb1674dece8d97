namespace Poise;

/// <summary>
/// An acceptance rule that flips an <see cref="ICoinTarget"/>'s coins in place of evaluating a density.
/// </summary>
public interface IBernoulliFactory : IAcceptanceRule
{
    /// <summary>
    /// The balancing function that the factory accepts with, which gives warm-up its target rate. Null when the
    /// probability is no function of the ratio alone; the scale is then tuned by measurement.
    /// </summary>
    IAcceptanceFunction? Realizes { get; }

    /// <summary>Whether it can sample a target.</summary>
    bool Supports(ICoinTarget target) => true;

    /// <summary>
    /// Decides one move. Call <see cref="Coins.BeginRound"/> before each round, and never give up early: that biases
    /// the chain.
    /// </summary>
    bool Accepts(Coins coins);
}
