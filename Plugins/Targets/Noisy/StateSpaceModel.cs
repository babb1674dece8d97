using System.Buffers;

namespace Poise.Plugins.Targets.Noisy;

/// <summary>
/// A series whose hidden state is a stationary autoregression, hₜ = mu + phi·(hₜ₋₁ − mu) + sigma·εₜ. A bootstrap
/// particle filter estimates its likelihood. The priors are mu ~ N(0, 100²), (phi + 1)/2 ~ Beta(5, 1.5) and
/// sigma ~ half-N(1).
/// </summary>
internal abstract class StateSpaceModel : INoisyTarget, IPreparable
{
    private const double MuSd = 100, PhiAbove = 5, PhiBelow = 1.5;

    private double[] _series = [];

    [Option("A CSV file or a workbook, with a row for each time, in order.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    [Option("The column that holds the series.")]
    public string Column { get; init; } = "value";

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    public void Prepare(Remarks remarks)
    {
        _series = NumberColumns.Read(Data.InSheet(Sheet), fewestRows: 2, Column)[0];
        Parameters =
        [
            new("mu") { Initial = TypicalState(_series, remarks) },
            new("phi") { Lower = -1, Upper = 1, Initial = 0.8 },
            new("sigma") { Lower = 0, Initial = 0.4 },
        ];
    }

    public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random)
    {
        var (mu, phi, sigma) = (point[0], point[1], point[2]);
        var logPrior = ((PhiAbove - 1) * Math.Log(1 + phi)) + ((PhiBelow - 1) * Math.Log(1 - phi))
            - (((mu * mu / (MuSd * MuSd)) + (sigma * sigma)) / 2);
        var buffer = ArrayPool<double>.Shared.Rent(3 * samples);
        var logLikelihood = Filter(mu, phi, sigma, buffer.AsSpan(0, 3 * samples), random);
        ArrayPool<double>.Shared.Return(buffer);
        return logPrior + logLikelihood;
    }

    /// <summary>Where the search for mu begins.</summary>
    protected abstract double TypicalState(double[] series, Remarks remarks);

    /// <summary>Writes the log density of an observation, up to a constant, given each state.</summary>
    protected abstract void Weigh(double observation, ReadOnlySpan<double> states, Span<double> logWeights);

    // Turns log weights into running totals of weights over the largest, and returns the log of their mean.
    private static double Accumulate(Span<double> weights)
    {
        double largest = double.NegativeInfinity, total = 0;
        foreach (var logWeight in weights)
        {
            largest = logWeight > largest ? logWeight : largest;
        }

        foreach (ref var weight in weights)
        {
            weight = total += Math.Exp(weight - largest);
        }

        return double.IsFinite(largest) ? largest + Math.Log(total / weights.Length) : largest;
    }

    // Systematic resampling: evenly spaced totals from one uniform offset, which keeps the estimate unbiased.
    private static void Resample(
        ReadOnlySpan<double> states, ReadOnlySpan<double> totals, double offset, Span<double> parents)
    {
        var (spacing, chosen) = (totals[^1] / totals.Length, 0);
        for (var i = 0; i < parents.Length; i++)
        {
            while (chosen < totals.Length - 1 && totals[chosen] < (i + offset) * spacing)
            {
                chosen++;
            }

            parents[i] = states[chosen];
        }
    }

    private double Filter(double mu, double phi, double sigma, Span<double> buffer, RandomSource random)
    {
        var count = buffer.Length / 3;
        Span<double> parents = buffer[..count], states = buffer.Slice(count, count), weights = buffer[(2 * count)..];
        parents.Fill(mu);
        double logLikelihood = 0, spread = sigma / Math.Sqrt((1 - phi) * (1 + phi));
        for (var time = 0; time < _series.Length && double.IsFinite(logLikelihood); time++)
        {
            random.FillNormal(states);
            for (var i = 0; i < count; i++)
            {
                states[i] = mu + (phi * (parents[i] - mu)) + (spread * states[i]);
            }

            Weigh(_series[time], states, weights);
            logLikelihood += Accumulate(weights);
            Resample(states, weights, random.NextUniform(), parents);
            spread = sigma;
        }

        return logLikelihood;
    }
}
