using Poise.Diagnostics;
using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>
/// Measures a chain's covariance in the whitened coordinates of its present preconditioner. There a good preconditioner
/// gives the identity, which is what noise is shrunk to, and an ill-conditioned target's condition number is never squared.
/// </summary>
internal sealed class CovarianceWindow(Chains chains, bool isDense) : IObserver
{
    private readonly double[] _position = new double[chains.Target.Dimension];
    private readonly double[] _jump = new double[chains.Target.Dimension];
    private readonly double[] _squaredJumps = new double[chains.Target.Dimension];
    private readonly Moments _moments = new(chains.Target.Dimension, isDense);
    private long _held;

    private int Dimension => _position.Length;

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        Flush();
        chains.Preconditioner.Whiten(from, to, _jump);
        for (var i = 0; i < _jump.Length; i++)
        {
            _position[i] += _jump[i];
            _squaredJumps[i] += _jump[i] * _jump[i];
        }
    }

    public void OnStep() => _held++;

    /// <summary>The factor of the plain sample covariance, or null if that is singular.</summary>
    public Preconditioner? Estimate()
    {
        Flush();
        return Preconditioner.FromCovariance(Dimension, _moments.Covariance);
    }

    /// <summary>The factor of the sample covariance after shrinking, or null if the chain has not moved.</summary>
    public Preconditioner? ShrunkEstimate()
    {
        Flush();
        var variances = Enumerable.Range(0, Dimension).Select(i => _moments.Covariance(i, i)).ToArray();
        if (!variances.All(variance => variance > 0 && variance < 1e100))
        {
            return null;
        }

        // For an AR(1) chain with the measured jumps, a product of two coordinates has one effective draw in (1 + ρ²)/(1 − ρ²).
        var noise = new double[Dimension];
        for (var i = 0; i < Dimension; i++)
        {
            var correlation = Math.Clamp(1 - (_squaredJumps[i] / _moments.Count / (2 * variances[i])), -0.9, 1 - 1e-12);
            noise[i] = (1 + (correlation * correlation)) / (1 - (correlation * correlation)) / _moments.Count;
        }

        var deviations = Preconditioner.Diagonal(ShrinkStandardDeviations(variances, noise));
        return isDense && ShrinkCorrelations(variances, noise) is { } correlations ? deviations.Times(correlations) : deviations;
    }

    public void Clear()
    {
        Array.Clear(_position);
        Array.Clear(_squaredJumps);
        _moments.Clear();
        _held = 0;
    }

    public void Sync(Archive archive)
    {
        archive.Sync(_position.AsSpan());
        archive.Sync(_squaredJumps.AsSpan());
        _moments.Sync(archive);
        archive.Sync(ref _held);
    }

    // James–Stein on the log variances, whose sampling variance is twice the noise: first their mean, then each one's departure from it.
    private static double[] ShrinkStandardDeviations(double[] variances, double[] noise)
    {
        // A coordinate that has not yet mixed shows only a lower bound of its variance.
        var logs = variances.Select((variance, i) => Math.Log(noise[i] > 0.05 ? Math.Max(1, variance) : variance)).ToArray();
        double mean = logs.Average(), meanNoise = 2 * noise.Average();
        var common = mean * Kept(mean * mean, meanNoise / logs.Length, terms: 1);
        var spread = Kept(logs.Average(log => (log - mean) * (log - mean)), meanNoise, logs.Length);

        // One coordinate far from the rest is believed on its own evidence, however many others agree.
        double Departure(int i) => (logs[i] - mean) * Math.Max(spread, Kept((logs[i] - mean) * (logs[i] - mean), 2 * 2 * noise[i], terms: 1));
        return [.. Enumerable.Range(0, logs.Length).Select(i => Math.Exp((common + Departure(i)) / 2))];
    }

    // The share of a departure from the identity that is kept. Pure noise is χ² with as many degrees as terms, and is
    // doubted up to four of its standard deviations, so that a preconditioner that is already right stays untouched.
    private static double Kept(double signal, double noise, double terms) =>
        signal > noise * (1 + (4 * Math.Sqrt(2 / terms))) ? 1 - (noise / signal) : 0;

    // Schäfer and Strimmer's intensity, with the variance (1 − r²)²/n of a sample correlation.
    private Preconditioner? ShrinkCorrelations(double[] variances, double[] noise)
    {
        double Correlation(int i, int j) => _moments.Covariance(i, j) / Math.Sqrt(variances[i]) / Math.Sqrt(variances[j]);

        double signal = 0, error = 0;
        for (var i = 0; i < Dimension; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var square = Correlation(i, j) * Correlation(i, j);
                signal += square;
                error += (1 - square) * (1 - square) * Math.Sqrt(noise[i] * noise[j]);
            }
        }

        // A window of n effective draws cannot resolve an eigenvalue much below d/n.
        var kept = Math.Min(Kept(signal, error, Dimension * (Dimension - 1) / 2.0), 1 / (1 + (Dimension * noise.Average() / 10)));
        return kept > 0 ? Preconditioner.FromCovariance(Dimension, (i, j) => i == j ? 1 : kept * Correlation(i, j)) : null;
    }

    private void Flush()
    {
        _moments.Add(_position, _held);
        _held = 0;
    }
}
