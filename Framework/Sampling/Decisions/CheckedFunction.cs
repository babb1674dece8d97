using Poise.Spaces;

namespace Poise.Sampling.Decisions;

/// <summary>Calls an acceptance function, and stops the run in its name if it throws or leaves [0, 1].</summary>
internal readonly struct CheckedFunction(Named<IAcceptanceRule> rule)
{
    private readonly IAcceptanceFunction _function = (IAcceptanceFunction)rule.Plugin;

    public double Probability(double logRatio)
    {
        try
        {
            return Unguarded(logRatio);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw Threw(error);
        }
    }

    /// <summary>For a loop that catches the plugin's exceptions once, and passes them to <see cref="Threw"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Unguarded(double logRatio)
    {
        var probability = _function.Probability(logRatio);
        return probability >= 0 && probability <= 1 ? probability : throw OutOfRange(logRatio, probability);
    }

    public RunException Threw(Exception error) => rule.Threw(error);

    private RunException OutOfRange(double logRatio, double probability) => new(
        $"The plugin \"{rule.Name}\" returned {Wording.Number(probability)} at log z = {Wording.Number(logRatio, 17)}. "
        + "A probability lies in [0, 1].");
}
