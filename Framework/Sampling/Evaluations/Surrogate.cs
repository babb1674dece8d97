using Poise.Spaces;

namespace Poise.Sampling.Evaluations;

/// <summary>A surrogate's log weight at a free point of the target.</summary>
internal delegate double Screen(ReadOnlySpan<double> free);

/// <summary>A cheap density that stands for a target, for one thread. The two meet in their reported values.</summary>
/// <param name="surrogate">The cheap density.</param>
/// <param name="space">The target's space.</param>
/// <param name="order">For each of the surrogate's reported values, its index among the target's.</param>
internal sealed class Surrogate(Named<IDensityTarget> surrogate, ParameterSpace space, int[] order)
{
    private readonly Parameter[] _parameters = [.. surrogate.Plugin.Parameters];
    private readonly double[] _point = new double[space.Dimension], _reported = new double[order.Length];
    private readonly double[] _values = new double[order.Length], _own = new double[surrogate.Plugin.Parameters.Count];

    // The last two points asked for: a chain asks for its own and then for a candidate.
    private (double[] Free, double LogWeight) _newer = Unasked(space), _older = Unasked(space);

    public double LogWeight(ReadOnlySpan<double> free)
    {
        if (!free.SequenceEqual(_newer.Free))
        {
            (_newer, _older) = (_older, _newer);
            if (!free.SequenceEqual(_newer.Free))
            {
                _newer.LogWeight = Evaluate(free);
                free.CopyTo(_newer.Free);
            }
        }

        return _newer.LogWeight;
    }

    private static (double[], double) Unasked(ParameterSpace space) =>
        ([.. Enumerable.Repeat(double.NaN, space.Dimension)], double.NaN);

    private double Evaluate(ReadOnlySpan<double> free)
    {
        var logJacobian = space.Constrain(free, _point);
        if (double.IsNegativeInfinity(logJacobian))
        {
            return logJacobian;
        }

        try
        {
            space.Report(_point, _reported);
            for (var i = 0; i < order.Length; i++)
            {
                _values[i] = _reported[order[i]];
            }

            // A surrogate that maps its own constraints has the Jacobian in its density.
            if (surrogate.Plugin is IConstrainedTarget constrained)
            {
                constrained.Unconstrain(_values, _own);
                return LogDensity(_own);
            }

            return logJacobian + LogDensity(_values);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw surrogate.Threw(error, $" at {space.Describe(free)}");
        }
    }

    private double LogDensity(double[] point)
    {
        for (var i = 0; i < point.Length; i++)
        {
            if (!ParameterSpace.Allows(_parameters[i], point[i]))
            {
                return double.NegativeInfinity;
            }
        }

        return surrogate.Plugin.LogDensity(point);
    }
}
