using MathNet.Numerics.Statistics;
using Poise.Diagnostics;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>
/// Independent draws from a model's priors, each with the outline of a set of data that it could give.
/// </summary>
internal static class PriorDraws
{
    private const int Most = 4000, Fewest = 200, FewParameters = 12, MostValues = 20_000_000;

    private static readonly (string Name, Func<double[], double> Of)[] Outline =
    [
        ("min", ArrayStatistics.Minimum), ("mean", ArrayStatistics.Mean), ("max", ArrayStatistics.Maximum),
    ];

    /// <exception cref="InputException">The target has no priors that can be drawn from.</exception>
    public static DrawsResult Of(SamplePlan plan, RunContext context)
    {
        var observations = new Observations(plan.Setting);
        if (observations.HasOtherTerms)
        {
            context.Remarks.Warn("These draws leave out the terms of AddLogDensity, which the fit includes.");
        }

        var (parameters, responses) = (plan.Setting.Space.ReportedNames, observations.Responses);
        var outlines = responses.SelectMany(response => Outline.Select(part => $"{part.Name}({response.Name})"));
        string[] names = [.. parameters, .. outlines];
        var count = Math.Clamp(MostValues / (names.Length + observations.Cells.Count), Fewest, Most);
        var (draws, data) = (new double[count * names.Length], new double[observations.Cells.Count]);
        var random = new RandomSource(plan.Resolved.Seed!.Value);
        for (var i = 0; i < count; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var draw = draws.AsSpan(i * names.Length, names.Length);
            observations.DrawPrior(random, draw);
            observations.Predict(draw, random, [], data);
            WriteOutlines(responses, data, draw[parameters.Count..]);
        }

        // The draws are independent and exact, so what the diagnoser would warn of does not apply.
        var all = new Draws(names, [draws]);
        var precision = new StoppingRule();
        var summary = new Diagnoser(precision.Precision, precision.Alpha, context.Threads)
            .Diagnose(all, 1, new(), context.Cancellation);
        var described = plan.Setting.Target.Plugin as IDescribedTarget;
        var ownShown = summary.Variables.Take(parameters.Count)
            .Where(
                variable => described?.IsGroupEffect(variable.Variable) != true || parameters.Count <= FewParameters);
        return new PriorResult(all, summary)
        {
            Shown = [.. summary.Variables.Skip(parameters.Count), .. ownShown],
            Conclusion = $"{Wording.Count(count)} draws from the priors, and of data as those would have it. "
                + string.Join(' ', responses.Select(Range)),
        };
    }

    private static void WriteOutlines(IReadOnlyList<Response> responses, double[] data, Span<double> outlines)
    {
        var (start, place) = (0, 0);
        foreach (var response in responses)
        {
            var values = data[start..(start += response.Values.Length)];
            foreach (var (_, summarise) in Outline)
            {
                outlines[place++] = summarise(values);
            }
        }
    }

    private static string Range(Response response)
    {
        var values = response.Values.ToArray();
        return $"The observed {response.Name} runs from {Wording.Number(values.Minimum(), 4)} "
            + $"to {Wording.Number(values.Maximum(), 4)}.";
    }
}

/// <summary>Draws that are shown without a chain's diagnostics.</summary>
internal sealed record PriorResult : DrawsResult
{
    public PriorResult(Draws draws, Diagnosis summary)
        : base(draws, summary)
    {
    }

    /// <summary>The data first, and then the parameters without the many effects of groups.</summary>
    public IReadOnlyList<VariableSummary> Shown { get; init; } = [];
}
