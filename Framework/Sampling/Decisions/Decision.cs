using Poise.Spaces;

namespace Poise.Sampling.Decisions;

/// <summary>The third stage of a transition: accepts or rejects each candidate.</summary>
internal abstract class Decision
{
    public static Decision For(Setting setting, Chains chains, StepNoise noise) =>
        setting.Weight == Weight.Bound
            ? new FactoryDecision(setting, chains, noise)
            : new FunctionDecision(setting.Rule, noise);

    /// <summary>
    /// Writes the indices of the accepted candidates and returns their number. If it throws, it has changed nothing.
    /// </summary>
    public abstract int Decide(Candidates candidates, int[] accepted, CancellationToken cancellation);
}
