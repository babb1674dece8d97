namespace Poise.Convergence.Generated;

/// <summary>What one run says, beside the true values, with each chain's mean to show which one strayed.</summary>
internal static class FullReport
{
    private const int MostElements = 6;

    public static void Print(SampleResult result, IEnumerable<IReadOnlyDictionary<string, double>> truths)
    {
        var notes = result.Notes.Select(note => $"note: {note}");
        var warnings = result.Warnings.Select(warning => $"warning: {warning}");
        Console.WriteLine(string.Join(Environment.NewLine, [.. notes, .. warnings, result.Conclusion]));

        // Of a long vector, the elements that the chains disagree on most.
        var shown = truths.SelectMany(elements =>
            elements.OrderByDescending(truth => Outcome.RhatOf(result.Summary[truth.Key])).Take(MostElements));
        Markdown.PrintTable(
            ["Variable", "True", "Mean", "Sd", "R-hat", "ESS", "Chains' means"],
            shown.Select(truth => Row(result.Summary[truth.Key], truth.Value, result.Draws)));
        Console.WriteLine($"Chains' scales: {Listed(result.Chains.Select(chain => chain.Scale))}");
        Console.WriteLine($"Chains' divergences: {Listed(result.Chains.Select(chain => (double)chain.Divergences))}");
    }

    private static string[] Row(VariableSummary found, double truth, Draws draws) =>
    [
        found.Variable,
        $"{truth:G4}",
        $"{found.Mean:G4}",
        $"{found.StandardDeviation:G3}",
        $"{found.Rhat:F3}",
        $"{Outcome.EssOf(found):F0}",
        Listed(draws.Of(found.Variable).Chunk(draws.Length).Select(chain => chain.Average())),
    ];

    private static string Listed(IEnumerable<double> values) => string.Join(", ", values.Select(x => $"{x:G4}"));
}
