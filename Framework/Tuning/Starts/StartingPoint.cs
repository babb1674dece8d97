using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>A candidate for a chain's start.</summary>
/// <param name="Free">Its free coordinates.</param>
/// <param name="Given">Its reported values, if the user gave any of them.</param>
/// <param name="LogWeight">Finite if it lies in the support.</param>
/// <param name="IsUsable">Whether a chain can start there, which may also take a finite gradient.</param>
internal readonly record struct StartingPoint(double[] Free, double[]? Given, double LogWeight, bool IsUsable)
{
    /// <param name="target">The target.</param>
    /// <param name="free">A free point.</param>
    /// <param name="given">Reported values that replace its own, NaN where none does; or null.</param>
    public static StartingPoint At(TargetView target, double[] free, double[]? given)
    {
        var isChosen = given?.Any(double.IsNaN) == false;
        if (given is not null)
        {
            var own = isChosen ? given : target.Space.Reported(free);
            given = [.. given.Zip(own, (chosen, drawn) => double.IsNaN(chosen) ? drawn : chosen)];
            free = target.Space.FreeOfReported(given);
        }

        var gradient = new double[target.NeedsGradient ? free.Length : 0];
        var logWeight = !Array.TrueForAll(free, double.IsFinite) ? double.NegativeInfinity
            : target.NeedsGradient ? target.LogDensity(free, gradient)
            : target.LogWeight(free);

        // An estimate of zero says little, so a point that the user chose is given every chance.
        if (isChosen && target.IsEstimated && !double.IsFinite(logWeight) && Array.TrueForAll(free, double.IsFinite))
        {
            logWeight = NoiseGauge.FindPositiveEstimate(target, free) ?? logWeight;
        }

        return new(free, given, logWeight, double.IsFinite(logWeight) && Array.TrueForAll(gradient, double.IsFinite));
    }

    public string Refusal(TargetView target, string chain)
    {
        var place = Wording.Point(target.Space.Variables, Given ?? target.Space.Reported(Free));
        var (what, value) = double.IsFinite(LogWeight)
            ? ("gradient", "not finite")
            : ("density", double.IsNegativeInfinity(LogWeight) ? "zero" : Wording.Number(LogWeight));
        return Array.TrueForAll(Free, double.IsFinite) && target.NonFiniteTerm(Free) is { } term
            ? $"{term} So {chain} cannot start at {place}: the {what} is {value} there"
            : $"{chain} cannot start at {place}: the {what} of \"{target.Name}\" is {value} there";
    }
}
