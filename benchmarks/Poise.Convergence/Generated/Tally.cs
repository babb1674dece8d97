using MathNet.Numerics.Statistics;

namespace Poise.Convergence.Generated;

/// <summary>Failures and coverage, for each kind and each half.</summary>
internal static class Tally
{
    private static readonly string[] Headings =
    [
        "Kind", "Runs", "Failed", "Agree", "Seconds: mean",
        "Strong priors: 50%", "Strong priors: 95%", "Weak priors: 50%", "Weak priors: 95%",
    ];

    public static void Print(IEnumerable<GeneratedRun> runs)
    {
        var rows = new List<string[]>();
        foreach (var half in runs.GroupBy(run => run.Kind.Half).OrderBy(half => half.Key))
        {
            var kinds = half.GroupBy(run => run.Kind.Name).OrderBy(kind => kind.Key);
            rows.AddRange(kinds.Select(kind => Row($"`{kind.Key}`", [.. kind])));
            rows.Add(Row($"**{half.Key}**", [.. half]));
        }

        Markdown.PrintTable(Headings, rows);
        Console.WriteLine("Coverage is in percent ± a standard error, over the runs that say the chains agree. "
            + "It should be exact with strong priors, and only near with weak ones.");
    }

    private static string[] Row(string name, List<GeneratedRun> runs)
    {
        var agreed = runs.FindAll(run => run.Outcome.IsReliable);
        var byWeakness = agreed.ToLookup(run => run.Study.Priors.AreWeak, run => run.Coverage!);
        var (strong, weak) = (byWeakness[false], byWeakness[true]);
        return
        [
            name,
            $"{runs.Count}",
            $"{runs.Count(run => run.Outcome.HasFailed)}",
            $"{agreed.Count}",
            $"{runs.Average(run => run.Outcome.Seconds):F2}",
            Percent([.. strong.Select(coverage => coverage.Of50)]),
            Percent([.. strong.Select(coverage => coverage.Of95)]),
            Percent([.. weak.Select(coverage => coverage.Of50)]),
            Percent([.. weak.Select(coverage => coverage.Of95)]),
        ];
    }

    // Runs are independent though their parameters are not, so each run is one observation.
    private static string Percent(double[] shares) => shares switch
    {
        [] => "",
        [var only] => $"{100 * only:F1}",
        _ => $"{100 * shares.Mean():F1} ± {100 * Math.Sqrt(shares.Variance() / shares.Length):F1}",
    };
}
