using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Tuning.Starts;

internal static class Launches
{
    /// <summary>Searches for the bulk in the way that a setting allows.</summary>
    public static Launch For(Setting setting, IReadOnlyList<double[]> given, SearchBudget budget, Xoshiro stream) =>
        RoughSearch.Suits(setting)
            ? RoughSearch.Launch(setting, given.Count > 0 ? given[0] : null, budget, stream)
            : new(setting.NewView, Survey.Of(setting.NewView(), given, budget, stream));
}
