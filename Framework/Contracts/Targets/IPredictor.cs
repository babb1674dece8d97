namespace Poise;

/// <summary>Predicts one set of data from a target's parameters. It serves many threads.</summary>
/// <remarks>
/// The parameters are given as results hold them: the values of <see cref="IConstrainedTarget.ConstrainedNames"/>,
/// without derived quantities. What is written covers the <see cref="Responses"/>, one after another.
/// </remarks>
public interface IPredictor
{
    /// <summary>What the model observes.</summary>
    IReadOnlyList<Response> Responses { get; }

    /// <summary>Whether the log density has terms that are neither a parameter's prior nor an observation.</summary>
    bool HasOtherTerms { get; }

    /// <summary>Writes each observation's log likelihood, constants included; NaN where it is absent.</summary>
    /// <exception cref="InputException">The data have a new level, whose effect is not known.</exception>
    void LogLikelihoods(ReadOnlySpan<double> parameters, Span<double> logLikelihoods);

    /// <summary>
    /// Writes the mean of each value (NaN where there is none) and a draw of it. The effect of a new level is first
    /// drawn from its prior.
    /// </summary>
    /// <param name="parameters">The parameters.</param>
    /// <param name="random">The randomness.</param>
    /// <param name="means">One for each value, or empty.</param>
    /// <param name="draws">One for each value, or empty.</param>
    /// <exception cref="InputException">A distribution cannot be drawn from.</exception>
    void Predict(ReadOnlySpan<double> parameters, RandomSource random, Span<double> means, Span<double> draws);

    /// <summary>Overwrites <paramref name="parameters"/> with a draw from their priors.</summary>
    /// <exception cref="InputException">A prior is flat.</exception>
    void DrawPrior(RandomSource random, Span<double> parameters);
}
