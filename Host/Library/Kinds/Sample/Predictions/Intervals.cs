using MathNet.Numerics.Statistics;
using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Summarises predictive draws row by row, holding those of only so many rows at a time.</summary>
internal sealed class Intervals(PredictiveDraws source, double level, RunContext context)
{
    private const int DrawsInJob = 64;

    public int MostValues { get; init; } = 12_000_000;

    public Prediction[] Compute()
    {
        var (rows, draws) = (source.Observations.Cells.Count, source.Count);
        var predictions = new Prediction[rows];
        var height = Math.Clamp(MostValues / draws, 1, rows);
        var (means, values) = (new double[height * draws], new double[height * draws]);
        for (var first = 0; first < rows; first += height)
        {
            var count = Math.Min(height, rows - first);
            Fill(first, count, means, values);
            void Summarise(int worker, int i, CancellationToken _) => predictions[first + i] =
                Summary(first + i, means[(i * draws)..((i + 1) * draws)], values[(i * draws)..((i + 1) * draws)]);
            Workers.Run(count, context.Threads, Summarise, context.Cancellation);
        }

        return predictions;
    }

    // An order statistic, so that the end of an interval for a count is a count.
    private static double Quantile(double[] values, double probability) => Array.Exists(values, double.IsNaN)
        ? double.NaN
        : ArrayStatistics.QuantileCustomInplace(values, probability, QuantileDefinition.EmpiricalInvCDF);

    private void Fill(int first, int count, double[] means, double[] values)
    {
        var (rows, draws) = (source.Observations.Cells.Count, source.Count);
        void Predict(int worker, int job, CancellationToken _)
        {
            var (allMeans, allValues) = (new double[rows], new double[rows]);
            for (var draw = job * DrawsInJob; draw < Math.Min(draws, (job + 1) * DrawsInJob); draw++)
            {
                source.Predict(draw, allMeans, allValues);
                for (var i = 0; i < count; i++)
                {
                    (means[(i * draws) + draw], values[(i * draws) + draw]) =
                        (allMeans[first + i], allValues[first + i]);
                }
            }
        }

        Workers.Run((draws + DrawsInJob - 1) / DrawsInJob, context.Threads, Predict, context.Cancellation);
    }

    private Prediction Summary(int index, double[] means, double[] values)
    {
        var (observations, tail) = (source.Observations, (1 - level) / 2);
        var (commonest, count) = observations.Cells.ResponseOf(index).Labels is null
            ? new(double.NaN, 0)
            : values.CountBy(value => value).MaxBy(each => each.Value);
        var label = observations.Cells.LabelOf(index, commonest);
        return new(observations.Cells.VariableOf(index), observations.Cells.RowOf(index))
        {
            Observed = observations.Values[index],
            Mean = means.Average(),
            StandardDeviation = ArrayStatistics.StandardDeviation(values),
            MeanLower = Quantile(means, tail),
            MeanUpper = Quantile(means, 1 - tail),
            Lower = Quantile(values, tail),
            Upper = Quantile(values, 1 - tail),
            Label = label,
            Chance = label is null ? double.NaN : (double)count / values.Length,
            ObservedLabel = observations.Cells.LabelOf(index, observations.Values[index]),
        };
    }
}
