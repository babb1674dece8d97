using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>Makes a chain for a model, or for a tempered form of it.</summary>
/// <param name="model">What to sample.</param>
/// <param name="tuning">How to warm up.</param>
/// <param name="preconditioner">The covariance to start with.</param>
/// <param name="start">Where; empty for a chain that a checkpoint will be read into.</param>
/// <param name="stream">The chain's own stream.</param>
internal delegate AdaptiveChain ChainMaker(
    Model model, TuningPlan tuning, Preconditioner preconditioner, ReadOnlySpan<double> start, Xoshiro stream);
