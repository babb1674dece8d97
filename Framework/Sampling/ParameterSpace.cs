namespace Poise.Sampling;

/// <summary>
/// The three forms of a position. Chains move in <em>free</em> coordinates. Mapping each declared bound back (from a
/// logarithm for one, a logit for two) gives the <em>point</em> that the target evaluates. That is also what is
/// <em>reported</em>, unless the target is an <see cref="IConstrainedTarget"/>.
/// </summary>
internal sealed class ParameterSpace
{
    private readonly (int Index, Bounds Bounds)[] _bounded;
    private readonly IConstrainedTarget? _constrained;

    public ParameterSpace(ITarget target)
    {
        _constrained = target as IConstrainedTarget;
        Parameters = target.Parameters;
        Dimension = Parameters.Count;
        ReportedNames = _constrained?.ConstrainedNames ?? [.. Parameters.Select(parameter => parameter.Name)];
        Variables = [.. ReportedNames, .. (target as IDerivingTarget)?.DerivedNames ?? []];
        _bounded = [.. Parameters.Select(Bounds.Of).Index().Where(entry => entry.Item.HasAny)];
    }

    /// <summary>The coordinates of a point.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    public IReadOnlyList<string> ReportedNames { get; }

    /// <summary>The reported names, then those of the derived quantities.</summary>
    public IReadOnlyList<string> Variables { get; }

    public int Dimension { get; }

    public bool HasBounds => _bounded.Length > 0;

    /// <summary>Whether the free coordinates are the variables, as they stand.</summary>
    public bool IsPlain => !HasBounds && _constrained is null && Variables.Count == Dimension;

    /// <summary>The bounds that apply to reported values, by index. A constrained target maps its own.</summary>
    public IReadOnlyList<(int Index, Bounds Bounds)> ReportedBounds => _constrained is null ? _bounded : [];

    /// <summary>The reported values that no coordinate is named for, such as the last of a simplex.</summary>
    public int[] Redundant()
    {
        var coordinates = Parameters.Select(parameter => parameter.Name).ToHashSet();
        return [.. Enumerable.Range(0, ReportedNames.Count).Where(i => !coordinates.Contains(ReportedNames[i]))];
    }

    /// <summary>What is wrong with a target's declaration of its parameters, if anything.</summary>
    public string? Fault()
    {
        if (Dimension == 0)
        {
            return "declares no parameter";
        }

        if (ReportedNames.Count < Dimension)
        {
            return "has fewer constrained values than coordinates";
        }

        if (Variables.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } twice)
        {
            return $"has two variables named \"{twice}\"";
        }

        if (Parameters.FirstOrDefault(p => !(p.Lower < p.Upper)) is { } empty)
        {
            return $"gives \"{empty.Name}\" a lower bound that is not below its upper bound";
        }

        return Parameters.FirstOrDefault(p => p.Initial is { } x && !(x > p.Lower && x < p.Upper)) is { } outside
            ? $"gives \"{outside.Name}\" an initial value outside its bounds"
            : null;
    }

    /// <summary>Writes the values that are reported for a point.</summary>
    public void Report(ReadOnlySpan<double> point, Span<double> reported)
    {
        if (_constrained is null)
        {
            point.CopyTo(reported);
        }
        else
        {
            _constrained.Constrain(point, reported);
        }
    }

    /// <summary>The reported values at a free position, for messages and starts. NaN if the target throws.</summary>
    public double[] Reported(ReadOnlySpan<double> free)
    {
        double[] point = new double[Dimension], reported = new double[ReportedNames.Count];
        Constrain(free, point);
        try
        {
            Report(point, reported);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            Array.Fill(reported, double.NaN);
        }

        return reported;
    }

    /// <summary>The inverse of <see cref="Reported"/>. Values outside the support give a non-finite one.</summary>
    public double[] FreeOfReported(ReadOnlySpan<double> reported)
    {
        var point = reported[..Dimension].ToArray();
        _constrained?.Unconstrain(reported, point);
        return Free(point);
    }

    /// <summary>Writes the target's point and returns the log Jacobian: −∞ where rounding puts the point on a bound.</summary>
    public double Constrain(ReadOnlySpan<double> free, Span<double> point)
    {
        free.CopyTo(point);
        var logJacobian = 0.0;
        foreach (var (i, bounds) in _bounded)
        {
            (point[i], var term) = bounds.Constrain(free[i]);
            logJacobian += bounds.Contains(point[i]) ? term : double.NegativeInfinity;
        }

        return logJacobian;
    }

    /// <summary>The inverse of <see cref="Constrain"/>. A value on or outside its bounds becomes infinite or NaN.</summary>
    public double[] Free(ReadOnlySpan<double> point)
    {
        var free = point.ToArray();
        foreach (var (i, bounds) in _bounded)
        {
            free[i] = bounds.Free(point[i]);
        }

        return free;
    }

    /// <summary>The parameters' own initial values in free coordinates, NaN where one has none.</summary>
    public double[] DeclaredStart() => Free([.. Parameters.Select(parameter => parameter.Initial ?? double.NaN)]);

    /// <summary>Turns the gradient of the log density into that of log density plus log Jacobian in free coordinates.</summary>
    public void PullBack(ReadOnlySpan<double> free, Span<double> gradient)
    {
        foreach (var (i, bounds) in _bounded)
        {
            gradient[i] = bounds.PullBack(free[i], gradient[i]);
        }
    }

    /// <summary>A free point in words, on the target's scale.</summary>
    public string Describe(ReadOnlySpan<double> free) => Wording.Point(Variables, Reported(free));
}
