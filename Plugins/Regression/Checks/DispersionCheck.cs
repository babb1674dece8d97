namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// Tells of counts that vary more than a family without a dispersion allows, by Pearson's statistic. Intervals are then
/// too narrow by about its root.
/// </summary>
internal static class DispersionCheck
{
    // From the first there is a note, and from the second, where intervals have half their width, a warning.
    private const double Noted = 1.5, Warned = 4;

    private const double LeastErrors = 4;

    /// <param name="design">The data.</param>
    /// <param name="row">One observation's score and information at the fit.</param>
    /// <param name="fitted">The effective number of parameters.</param>
    /// <param name="cure">What to do about it.</param>
    /// <param name="remarks">Receives it.</param>
    public static void Run(
        Design design, Func<int, (double Score, double Information)> row, double fitted, string cure, Remarks remarks)
    {
        var (count, squares, steadyCount, steadySquares, largest) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for (var i = 0; i < design.Count; i++)
        {
            // One trial has the variance that its mean gives it, whatever else is true.
            var (score, information) = row(i);
            if (!(information > 0) || (design.Outcome.Trials is not null && design.Trials[i] == 1))
            {
                continue;
            }

            // A squared residual has a variance of about 2 + 1/variance, so a rare event's says little.
            var (square, variance) = (design.Trials[i] * score * score / information, design.Trials[i] * information);
            var (repeats, steadiness) = (design.Repeats(i), variance / (variance + 0.5));
            (count, squares) = (count + repeats, squares + (repeats * square));
            steadyCount += repeats * steadiness;
            steadySquares += repeats * steadiness * square;
            largest = Math.Max(largest, Math.Min(1, repeats) * steadiness * square);
        }

        // One wild row is no reason for another family.
        var free = 1 - (fitted / design.Size);
        var (dispersion, steady) = (squares / (count * free), (steadySquares - largest) / (steadyCount * free));
        if (!(count * free >= 1 && Math.Min(dispersion, steady) > Noted
            && (steady - 1) * Math.Sqrt(steadyCount * free / 2) > LeastErrors))
        {
            return;
        }

        Action<string> tell = dispersion > Warned ? remarks.Warn : remarks.Note;
        tell(
            $"The counts vary more than the family allows: their variance is {Phrases.Rough(dispersion)} times the "
            + $"model's, so intervals are about {Phrases.Rough(Math.Round(Math.Sqrt(dispersion), 1))} times too "
            + $"narrow. {cure}");
    }
}
