using System.Text.Json.Nodes;
using Poise.Hosting.Files;
using Poise.Hosting.Presentation;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What is shown of anyone's draws.</summary>
internal static class DrawsView
{
    public static ResultView Of(DrawsResult result) => new()
    {
        Tables = [SampleTables.Summary(result)],
        Aside = result.Summary.MultivariateEss > 0 ? Precision(result.Summary) : null,
        Figures = DrawsFigures.Of(result),
        FiguresNote = result.Draws.Variables.Count > DrawsFigures.MostVariables
            ? $"The plots show the {DrawsFigures.MostVariables} variables with the smallest bulk ESS."
            : null,
        Keys = Keys(result.Summary),
    };

    private static string Precision(Diagnosis summary) =>
        $"The multivariate ESS is {Count(summary.MultivariateEss)}; precision {Number(summary.Precision)} at "
        + $"{Number(100 * (1 - summary.Alpha))}% confidence needs {Count(summary.RequiredEss)}.";

    private static IEnumerable<(string, JsonNode?)> Keys(Diagnosis summary)
    {
        yield return ("multivariateEss", Json.Number(summary.MultivariateEss));
        yield return ("requiredEss", Json.Number(summary.RequiredEss));
        yield return ("precision", summary.Precision);
        yield return ("alpha", summary.Alpha);
    }
}
