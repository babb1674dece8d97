using System.Globalization;
using MathNet.Numerics.Statistics;

namespace Poise.Convergence.Posteriors;

/// <summary>A variable's known moments.</summary>
internal sealed record Reference(string Model, string Variable, double Mean, double StandardDeviation)
{
    // posteriordb's references are 10,000 nearly independent draws. The others are longer runs, taken as worth as many.
    private const double Ess = 10_000;
    private const int BatchesOfChain = 10;

    private static readonly string[] Files = ["models.csv", "posteriors.csv"];

    public static ILookup<string, Reference> Read(string data) => Files
        .SelectMany(file => File.ReadLines(Path.Combine(data, "reference", file)).Skip(1))
        .Select(Parse)
        .ToLookup(reference => reference.Model);

    public Discrepancy ErrorOfMean(SampleResult result)
    {
        var found = result.Summary[Variable];
        var variance = (found.McseMean * found.McseMean) + (StandardDeviation * StandardDeviation / Ess);
        return new(Variable, Math.Abs(found.Mean - Mean) / Math.Sqrt(variance));
    }

    /// <summary>The variance is the mean of the squares s = (x − mean)², and so se(sd) = se(s) / (2 sd).</summary>
    public Discrepancy ErrorOfStandardDeviation(SampleResult result)
    {
        var found = result.Summary[Variable];
        var squares = Array.ConvertAll(result.Draws.Of(Variable), x => (x - found.Mean) * (x - found.Mean));
        var batches = squares.Chunk(result.Draws.Length / BatchesOfChain).Select(batch => batch.Average()).ToList();

        // Batches are too short for a slow chain, and the ESS of x flatters s in an antithetic one.
        var ours = Math.Max(batches.Variance() / batches.Count, squares.Variance() / Outcome.EssOf(found));
        var standardError = Math.Sqrt(ours + (squares.Variance() / Ess)) / (2 * found.StandardDeviation);
        return new(Variable, Math.Abs(found.StandardDeviation - StandardDeviation) / standardError);
    }

    // A matrix element's name has a comma of its own.
    private static Reference Parse(string line)
    {
        var cells = line.Split(',');
        var moments = Array.ConvertAll(cells[^2..], cell => double.Parse(cell, CultureInfo.InvariantCulture));
        return new(cells[0], string.Join(',', cells[1..^2]).Trim('"'), moments[0], moments[1]);
    }
}
