using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What is shown of anyone's draws.</summary>
internal static class DrawsView
{
    public static ResultView Of(DrawsResult result)
    {
        var layout = new VariableLayout(result);
        return new()
        {
            Answer = Answer(result, layout),
            Tables =
            [
                SampleTables.Summary(result) with { Brief = EstimateTables.Brief(layout) },
                EstimateTables.File(result.Summary, layout.Words),
            ],
            Aside = Precision(result),
            Figures = DrawsFigures.Of(result),
            FiguresNote = result.Draws.Variables.Count > DrawsFigures.MostVariables
                ? $"The plots of chains show the {DrawsFigures.MostVariables} variables with the smallest bulk ESS."
                : null,
            Keys = Keys(result.Summary),
        };
    }

    // Lazily, since only a report needs it.
    private static IEnumerable<Section> Answer(DrawsResult result, VariableLayout layout)
    {
        var sample = result as SampleResult;
        Section[] sections =
        [
            .. sample is null ? [] : ModelSections.Of(sample),
            .. EstimateSections.Of(layout),
            .. PredictiveFigures.Of(sample?.Replicated ?? []),
            .. PairFigures.Of(result.Draws, layout),
        ];
        foreach (var section in sections)
        {
            yield return section;
        }
    }

    // The precision that was reached. What another one needs is said only to someone who asked for it.
    private static string? Precision(DrawsResult result)
    {
        var (summary, usual) = (result.Summary, new StoppingRule());
        var ess = summary.MultivariateEss > 0 ? Count(summary.MultivariateEss) : null;
        if (ess is not null && (summary.Precision != usual.Precision || summary.Alpha != usual.Alpha))
        {
            return $"The multivariate ESS is {ess}; precision {Number(summary.Precision)} at "
                + $"{Number(100 * (1 - summary.Alpha))}% confidence needs {Count(summary.RequiredEss)}.";
        }

        if (!result.IsReliable)
        {
            return ess is null ? null : $"The multivariate ESS is {ess}.";
        }

        var percent =
            Math.Ceiling(100 * summary.Variables.Max(variable => variable.McseMean / variable.StandardDeviation));
        var joint = ess is null ? "" : $"; the multivariate ESS is {ess}";
        return $"Monte Carlo error is at most {Count(percent)}% of each sd{joint}.";
    }

    private static IEnumerable<(string, JsonNode?)> Keys(Diagnosis summary)
    {
        yield return ("multivariateEss", Json.Number(summary.MultivariateEss));
        yield return ("requiredEss", Json.Number(summary.RequiredEss));
        yield return ("precision", summary.Precision);
        yield return ("alpha", summary.Alpha);
    }
}
