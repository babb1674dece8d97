using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>A candidate for a chain's start.</summary>
/// <param name="Free">Its free coordinates.</param>
/// <param name="Reported">Its reported values, as the user gave them.</param>
/// <param name="LogWeight">Finite if a chain can start there.</param>
internal readonly record struct StartingPoint(double[] Free, double[] Reported, double LogWeight)
{
    public const int Attempts = 100;

    private const double UniformReach = 2;

    public bool IsUsable => double.IsFinite(LogWeight);

    /// <summary>The declared free values, and a uniform draw from (−2, 2) for each that is NaN.</summary>
    public static double[] Uniform(double[] declared, RandomSource random) =>
        Array.ConvertAll(
            declared, value => double.IsNaN(value) ? UniformReach * ((2 * random.NextUniform()) - 1) : value);

    /// <summary>The first usable candidate, or else the last one tried.</summary>
    /// <param name="target">The target.</param>
    /// <param name="given">Reported values that replace the candidate's, NaN where none does; or null.</param>
    /// <param name="propose">Makes a free candidate for each attempt, counted from 1.</param>
    public static StartingPoint Find(TargetView target, double[]? given, Func<int, double[]> propose)
    {
        for (var attempt = 1; ; attempt++)
        {
            var free = propose(attempt);
            var reported = target.Space.Reported(free);
            var candidate = given is null
                ? new(free, reported, Weigh(target, free))
                : At(target, [.. given.Zip(reported, (chosen, drawn) => double.IsNaN(chosen) ? drawn : chosen)]);
            if (candidate.IsUsable || attempt == Attempts)
            {
                return candidate;
            }
        }
    }

    public static StartingPoint At(TargetView target, double[] reported)
    {
        var free = target.Space.FreeOfReported(reported);
        return new(free, reported, Weigh(target, free));
    }

    public string Refusal(TargetView target, string chain)
    {
        var refusal = $"{chain} cannot start at {Wording.Point(target.Space.Variables, Reported)}";
        var density = double.IsNegativeInfinity(LogWeight) ? "zero" : Wording.Number(LogWeight);
        return Free.All(double.IsFinite) && target.NonFiniteTerm(Free) is { } term
            ? $"{term} So {refusal}: the density is {density} there"
            : $"{refusal}: the density of \"{target.Name}\" is {density} there";
    }

    private static double Weigh(TargetView target, double[] free) =>
        free.All(double.IsFinite) ? target.LogWeight(free) : double.NegativeInfinity;
}
