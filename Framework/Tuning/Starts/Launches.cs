using Poise.Randomness;
using Poise.Sampling;

namespace Poise.Tuning.Starts;

internal static class Launches
{
    /// <summary>Searches for the bulk in the way that a model allows.</summary>
    public static Launch For(Model model, IReadOnlyList<double[]> given, SearchBudget budget, Xoshiro stream) =>
        RoughSearch.Suits(model)
            ? RoughSearch.Launch(model, given.Count > 0 ? given[0] : null, budget, stream)
            : new(model.NewView, Survey.Of(model.NewView(), given, budget, stream));
}
