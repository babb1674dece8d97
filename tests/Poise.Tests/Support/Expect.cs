namespace Poise.Tests.Support;

/// <summary>Assertions for Monte Carlo estimates. All allow four standard errors, which a right estimate exceeds once in 16,000 times.</summary>
internal static class Expect
{
    public const double Errors = 4;

    public static void Near(double expected, double actual, double standardError, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= Errors * standardError,
            $"{what}: {actual} is {(actual - expected) / standardError:F1} standard errors of {standardError} from {expected}.");

    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(Math.Abs(actual - expected) <= tolerance * Math.Abs(expected), $"{what}: {actual} is not within {tolerance} of {expected}.");

    /// <summary>A variable's mean and standard deviation, against values that are exact or come from <paramref name="referenceEss"/> draws.</summary>
    public static void Moments(DrawsResult result, string variable, double mean, double deviation, double referenceEss = double.PositiveInfinity)
    {
        var summary = result.Summary[variable];
        Assert.True(summary.Rhat < 1.01 && summary.EssBulk > 400, $"{variable} has not converged: {summary}");
        Near(mean, summary.Mean, Math.Sqrt((summary.McseMean * summary.McseMean) + (deviation * deviation / referenceEss)), $"mean of {variable}");
        Mean(
            result,
            draw => Math.Pow(draw[result.Draws.Variables.ToList().IndexOf(variable)] - summary.Mean, 2),
            deviation * deviation,
            $"variance of {variable}",
            referenceEss);
    }

    /// <summary>The mean of a function of the draws, with its error from 25 batch means in each chain.</summary>
    public static void Mean(
        DrawsResult result,
        Func<double[], double> function,
        double expected,
        string what = "",
        double referenceEss = double.PositiveInfinity)
    {
        var draws = result.Draws;
        var values = Enumerable.Range(0, draws.Chains)
            .SelectMany(chain => Enumerable.Range(0, draws.Length).Select(i => function(draws[chain, i].ToArray()))).ToArray();
        var batches = values.Chunk(draws.Length / 25).Select(batch => batch.Average()).ToArray();
        Near(expected, values.Average(), Math.Sqrt((Variance(batches) / batches.Length) + (Variance(values) / referenceEss)), what);
    }

    public static void Mentions(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.True(text.Contains(part, StringComparison.Ordinal), $"\"{part}\" is not in: {text}"));

    public static void Warns(ExperimentResult result, params string[] parts) =>
        Mentions(Assert.Single(result.Warnings, warning => warning.Contains(parts[0], StringComparison.Ordinal)), parts);

    public static void SameFiles(string expected, string actual, params string[] names) =>
        Assert.All(
            names,
            name => Assert.True(File.ReadAllBytes(Path.Combine(expected, name)).AsSpan().SequenceEqual(File.ReadAllBytes(Path.Combine(actual, name))), $"{name} differs."));

    private static double Variance(double[] values) => MathNet.Numerics.Statistics.ArrayStatistics.Variance(values);
}
