using Poise.Units;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>Holds the draws against what the search found before them.</summary>
internal static class SurveyWarnings
{
    private const double SmallestShare = 0.01;

    public static void Add(SurveyFindings survey, Draws draws, bool isTempered, Remarks remarks)
    {
        if (survey.NoiseVariance > 0)
        {
            remarks.Warn(
                "The log density is noisy: at one point it varies from call to call, "
                + $"with sd {Number(Math.Sqrt(survey.NoiseVariance), 2)}. "
                + "The draws are right only if its exponential is an unbiased estimate of the density, "
                + "and the scale was "
                + $"tuned for that. If so, implement {nameof(INoisyTarget)}. If no noise is meant, remove the "
                + "randomness or shared state from the target.");
        }

        if (survey.Modes.Count > 1)
        {
            var remedy = isTempered ? "Raise \"iterations\" or tempering.rungs" : "Set \"tempering\": true";
            AddModes(survey.Modes, draws, remedy, remarks);
        }
    }

    private static void AddModes(IReadOnlyList<KnownMode> modes, Draws draws, string remedy, Remarks remarks)
    {
        var total = modes.Sum(mode => Math.Exp(mode.LogMass - modes[0].LogMass));
        double Share(KnownMode mode) => Math.Exp(mode.LogMass - modes[0].LogMass) / total;
        string Place(KnownMode mode) => Point(draws.Variables, mode.Values);

        // In many dimensions a lone mode can lie outside the bulk, so one counts as missed only beside one that is not.
        var ranges =
            Enumerable.Range(0, draws.Chains).Select(chain => Ranges(draws, chain, modes[0].Values.Length)).ToList();
        int Visitors(KnownMode mode) =>
            ranges.Count(range => mode.Values.Zip(range).All(p => p.First >= p.Second.Low && p.First <= p.Second.High));
        var visited = modes.Where(mode => Visitors(mode) > 0).ToList();
        var weighty = modes.Where(mode => mode.Fits && Share(mode) >= SmallestShare).ToList();
        if (visited.Count > 0 && weighty.Except(visited).FirstOrDefault() is { } missed)
        {
            remarks.Doubt(
                $"No chain reached the mode at {Place(missed)}, which holds about "
                + $"{Fixed(100 * Share(missed), 0)}% of the "
                + $"mass. {remedy}; or start chains there with \"initial\", or leave \"initial\" out and run "
                + "several chains.");
        }
        else if (weighty.Count > 1 && weighty.Exists(mode => Visitors(mode) < draws.Chains) && visited.Count > 1)
        {
            var shares = weighty.Select(mode => $"about {Fixed(100 * Share(mode), 0)}% at {Place(mode)}");
            remarks.Doubt(
                $"The target has several modes, and some chains do not cross between them: {List(shares)}. "
                + $"The draws do not weigh them rightly. {remedy}, or rule out all but one with bounds or priors.");
            remarks.Cause ??= "the target's several modes";
        }
    }

    private static (double Low, double High)[] Ranges(Draws draws, int chain, int variables)
    {
        var ranges =
            Enumerable.Repeat((Low: double.PositiveInfinity, High: double.NegativeInfinity), variables).ToArray();
        for (var index = 0; index < draws.Length; index++)
        {
            var draw = draws[chain, index];
            for (var i = 0; i < variables; i++)
            {
                ranges[i] = (Math.Min(ranges[i].Low, draw[i]), Math.Max(ranges[i].High, draw[i]));
            }
        }

        return ranges;
    }
}
