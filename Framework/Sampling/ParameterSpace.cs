namespace Poise.Sampling;

/// <summary>
/// Maps a target's own points to the free coordinates that chains move in: a logarithm for one bound, a logit for two.
/// </summary>
internal sealed class ParameterSpace
{
    private readonly (int Index, double Lower, double Upper)[] _bounded;

    public ParameterSpace(ITarget target)
    {
        Parameters = target.Parameters;
        Dimension = Parameters.Count;
        Variables = [.. Parameters.Select(parameter => parameter.Name), .. (target as IDerivingTarget)?.DerivedNames ?? []];
        _bounded = [.. Parameters.Select((p, i) => (i, p.Lower, p.Upper)).Where(p => double.IsFinite(p.Lower) || double.IsFinite(p.Upper))];
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The parameters' names, then those of the derived quantities.</summary>
    public IReadOnlyList<string> Variables { get; }

    public int Dimension { get; }

    public bool HasBounds => _bounded.Length > 0;

    /// <summary>What is wrong with a target's declaration of its parameters, if anything.</summary>
    public string? Fault() =>
        Dimension == 0 ? "declares no parameter"
        : Variables.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } twice ? $"has two variables named \"{twice}\""
        : Parameters.FirstOrDefault(p => !(p.Lower < p.Upper)) is { } empty ? $"gives \"{empty.Name}\" a lower bound that is not below its upper bound"
        : Parameters.FirstOrDefault(p => p.Initial is { } x && !(x > p.Lower && x < p.Upper)) is { } outside
            ? $"gives \"{outside.Name}\" an initial value outside its bounds"
        : null;

    /// <summary>Writes the target's point and returns the log Jacobian: −∞ where rounding puts the point on a bound.</summary>
    public double Constrain(ReadOnlySpan<double> free, Span<double> point)
    {
        free.CopyTo(point);
        var logJacobian = 0.0;
        foreach (var (i, lower, upper) in _bounded)
        {
            if (double.IsFinite(lower) && double.IsFinite(upper))
            {
                var odds = Math.Exp(-Math.Abs(free[i]));
                var margin = (upper - lower) * odds / (1 + odds);
                point[i] = free[i] < 0 ? lower + margin : upper - margin;
                logJacobian += Math.Log(margin / (1 + odds));
            }
            else
            {
                point[i] = double.IsFinite(lower) ? lower + Math.Exp(free[i]) : upper - Math.Exp(free[i]);
                logJacobian += free[i];
            }

            if (!(point[i] > lower && point[i] < upper))
            {
                logJacobian = double.NegativeInfinity;
            }
        }

        return logJacobian;
    }

    /// <summary>The inverse of <see cref="Constrain"/>. A value on or outside its bounds becomes infinite or NaN.</summary>
    public double[] Free(ReadOnlySpan<double> point)
    {
        var free = point.ToArray();
        foreach (var (i, lower, upper) in _bounded)
        {
            double above = Math.Log(point[i] - lower), below = Math.Log(upper - point[i]);
            free[i] = !double.IsFinite(lower) ? below : !double.IsFinite(upper) ? above : above - below;
        }

        return free;
    }

    /// <summary>The parameters' own initial values in free coordinates, NaN where one has none.</summary>
    public double[] DeclaredStart() => Free([.. Parameters.Select(parameter => parameter.Initial ?? double.NaN)]);

    /// <summary>Turns the gradient of the log density into that of log density plus log Jacobian in free coordinates.</summary>
    public void PullBack(ReadOnlySpan<double> free, Span<double> gradient)
    {
        foreach (var (i, lower, upper) in _bounded)
        {
            if (double.IsFinite(lower) && double.IsFinite(upper))
            {
                var odds = Math.Exp(-Math.Abs(free[i]));
                gradient[i] = (gradient[i] * (upper - lower) * odds / ((1 + odds) * (1 + odds))) - Math.Tanh(free[i] / 2);
            }
            else
            {
                gradient[i] = (gradient[i] * (double.IsFinite(lower) ? 1 : -1) * Math.Exp(free[i])) + 1;
            }
        }
    }

    /// <summary>A free point in words, on the target's scale.</summary>
    public string Describe(ReadOnlySpan<double> free)
    {
        var point = new double[Dimension];
        Constrain(free, point);
        return Wording.Point(Variables, point);
    }
}
