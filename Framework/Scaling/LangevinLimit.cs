namespace Poise.Scaling;

/// <summary>
/// The stationary autocorrelation of dU = √h dB + h·f′/(2f) dt. It is E[U·u(t, U)] for the solution of the backward
/// equation from u = U − EU, solved by finite volumes on the component's grid.
/// </summary>
internal sealed class LangevinLimit
{
    private const int TimeSteps = 200;

    private readonly double[] _masses, _centred, _leftRates, _rightRates;
    private readonly double _variance;

    public LangevinLimit(Component component)
    {
        var nodes = component.Tabulate(1 << 13);
        _masses = [.. nodes.Select(node => node.Mass)];
        var mean = nodes.Sum(node => node.Mass * node.Value);
        _centred = [.. nodes.Select(node => node.Value - mean)];
        _variance = Covariance(_centred);

        // A node at either end that still holds a share of the variance means the integral does not converge.
        HasVariance = Math.Max(
            _masses[0] * _centred[0] * _centred[0], _masses[^1] * _centred[^1] * _centred[^1]) < 1e-7 * _variance;

        double Density(int node) => nodes[node].Mass / nodes[node].Span;

        // Half the flux √(fᵢfⱼ)/|xᵢ − xⱼ| over the cell's mass: a reversible jump process with the diffusion's
        // generator at h = 1.
        double Rate(int from, int to) => to < 0 || to == nodes.Length
            ? 0
            : 0.5 * Math.Sqrt(Density(to) / Density(from)) / Math.Abs(nodes[to].X - nodes[from].X) / nodes[from].Span;
        _leftRates = [.. nodes.Select((_, i) => Rate(i, i - 1))];
        _rightRates = [.. nodes.Select((_, i) => Rate(i, i + 1))];
    }

    public bool HasVariance { get; }

    /// <summary>
    /// Backward Euler is stable on the stiff grid, and Richardson's extrapolation removes its first-order error.
    /// </summary>
    /// <param name="time">The time multiplied by the speed h.</param>
    public double Autocorrelation(double time) => (2 * Evolve(time, 2 * TimeSteps)) - Evolve(time, TimeSteps);

    private double Evolve(double time, int steps)
    {
        var step = time / steps;
        double[] u = [.. _centred], upper = new double[u.Length];
        for (var s = 0; s < steps; s++)
        {
            // The Thomas algorithm for (1 − step·generator)·u′ = u.
            for (var i = 0; i < u.Length; i++)
            {
                double left = step * _leftRates[i], right = step * _rightRates[i];
                var pivot = 1 + right + (i == 0 ? 0 : left * (1 - upper[i - 1]));
                upper[i] = right / pivot;
                u[i] = (u[i] + (i == 0 ? 0 : left * u[i - 1])) / pivot;
            }

            for (var i = u.Length - 2; i >= 0; i--)
            {
                u[i] += upper[i] * u[i + 1];
            }
        }

        return Covariance(u) / _variance;
    }

    private double Covariance(double[] u) => u.Select((value, i) => _masses[i] * _centred[i] * value).Sum();
}
