namespace Poise.Spaces;

/// <summary>
/// The three forms of a position. Chains move in <em>free</em> coordinates. Mapping each declared bound back (from a
/// logarithm for one, a logit for two) gives the <em>point</em> that the target evaluates. That is also what is
/// <em>reported</em>, unless the target is an <see cref="IConstrainedTarget"/>. An integer is its free coordinate
/// rounded, so that the density is a staircase which any walk can sample.
/// </summary>
internal sealed class ParameterSpace
{
    private readonly (int Index, Bounds Bounds)[] _bounded;
    private readonly (int Index, WholeRange Range)[] _integers;
    private readonly IConstrainedTarget? _constrained;
    private readonly bool _hasNoFactor;

    public ParameterSpace(ITarget target)
    {
        _constrained = target as IConstrainedTarget;
        _hasNoFactor = target is IFactoredCoinTarget { Factors: < 1 };
        Parameters = target.Parameters;
        Dimension = Parameters.Count;
        ReportedNames = _constrained?.ConstrainedNames ?? [.. Parameters.Select(parameter => parameter.Name)];
        Variables = [.. ReportedNames, .. (target as IDerivingTarget)?.DerivedNames ?? []];
        var all = Parameters.Numbered();
        _bounded = Array.ConvertAll(
            [.. all.Where(p => !p.Item.IsInteger && Bounds.Of(p.Item).HasAny)], p => (p.Index, Bounds.Of(p.Item)));
        _integers = Array.ConvertAll([.. all.Where(p => p.Item.IsInteger)], p => (p.Index, WholeRange.Of(p.Item)));
        HasBounds = _bounded.Length + _integers.Length > 0;
    }

    /// <summary>The coordinates of a point.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The free coordinates, of which only the integers have bounds.</summary>
    public IReadOnlyList<Parameter> FreeParameters => field ??= (_constrained as InnerTarget)?.FreeParameters
        ?? [.. Parameters.Select(p => p.IsInteger ? p : new Parameter(p.Name))];

    public IReadOnlyList<string> ReportedNames { get; }

    /// <summary>The reported names, then those of the derived quantities.</summary>
    public IReadOnlyList<string> Variables { get; }

    public int Dimension { get; }

    /// <summary>Whether a point can differ from its free coordinates.</summary>
    public bool HasBounds { get; }

    public bool HasIntegers => _integers.Length > 0;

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

    /// <summary>The reported values that an integer coordinate is named for.</summary>
    public int[] Integers() => ReportedOf(Parameters.Where(parameter => parameter.IsInteger));

    /// <summary>The reported values that are declared with two finite bounds.</summary>
    public int[] BoundedOnBothSides() => ReportedOf(Parameters.Where(parameter =>
        (_constrained is null || parameter.IsInteger)
        && Bounds.Of(parameter) is { Lower: > double.NegativeInfinity, Upper: < double.PositiveInfinity }));

    public static bool Allows(Parameter parameter, double value) => parameter.IsInteger
        ? WholeRange.Of(parameter).Contains(value)
        : value > parameter.Lower && value < parameter.Upper;

    /// <summary>The coordinates that a name stands for: itself, or all of <c>name[…]</c>.</summary>
    public int[] IndicesOf(string name) =>
    [
        .. Enumerable.Range(0, Dimension).Where(i =>
            Parameters[i].Name == name || Parameters[i].Name.StartsWith($"{name}[", StringComparison.Ordinal)),
    ];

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

        if (_hasNoFactor)
        {
            return "declares no factor";
        }

        static bool IsEmpty(Parameter p) => !(p.Lower < p.Upper) || (p.IsInteger && Math.Ceiling(p.Lower) > p.Upper);
        if (Parameters.FirstOrDefault(IsEmpty) is { } empty)
        {
            return $"gives \"{empty.Name}\" a lower bound that is not below its upper bound";
        }

        return Parameters.FirstOrDefault(p => p.Initial is { } x && !Allows(p, x)) is { } outside
            ? $"gives \"{outside.Name}\" an initial value outside its bounds"
                + (outside.IsInteger ? ", or not whole" : "")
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

    /// <summary>
    /// Writes the target's point and returns the log Jacobian: −∞ where rounding puts the point on a bound.
    /// </summary>
    public double Constrain(ReadOnlySpan<double> free, Span<double> point)
    {
        free.CopyTo(point);
        var logJacobian = 0.0;
        foreach (var (i, bounds) in _bounded)
        {
            (point[i], var term) = bounds.Constrain(free[i]);
            logJacobian += bounds.Contains(point[i]) ? term : double.NegativeInfinity;
        }

        foreach (var (i, range) in _integers)
        {
            point[i] = WholeRange.Nearest(free[i]);
            logJacobian += range.Contains(point[i]) ? 0 : double.NegativeInfinity;
        }

        return logJacobian;
    }

    /// <summary>
    /// The inverse of <see cref="Constrain"/>. A value on or outside its bounds becomes infinite or NaN.
    /// </summary>
    public double[] Free(ReadOnlySpan<double> point)
    {
        var free = new double[point.Length];
        Free(point, free);
        return free;
    }

    public void Free(ReadOnlySpan<double> point, Span<double> free)
    {
        point.CopyTo(free);
        foreach (var (i, bounds) in _bounded)
        {
            free[i] = bounds.Free(point[i]);
        }

        foreach (var (i, range) in _integers)
        {
            free[i] = range.Contains(point[i]) ? point[i] : double.NaN;
        }
    }

    /// <summary>The target's point at a free position.</summary>
    public double[] Point(double[] free)
    {
        var point = new double[Dimension];
        Constrain(free, point);
        return point;
    }

    /// <summary>Moves each whole coordinate to anywhere on its step of the staircase, as a draw must be.</summary>
    public void SpreadIntegers(Span<double> free, RandomSource random)
    {
        foreach (var (i, _) in _integers)
        {
            free[i] += random.NextUniform() - 0.5;
        }
    }

    /// <summary>The parameters' own initial values in free coordinates, NaN where one has none.</summary>
    public double[] DeclaredStart() =>
        Free([.. Parameters.Select(p => p.Initial ?? (p.IsInteger ? WholeRange.Of(p).Start : double.NaN))]);

    /// <summary>
    /// Turns the gradient of the log density into that of log density plus log Jacobian in free coordinates.
    /// </summary>
    public void PullBack(ReadOnlySpan<double> free, Span<double> gradient)
    {
        foreach (var (i, bounds) in _bounded)
        {
            gradient[i] = bounds.PullBack(free[i], gradient[i]);
        }
    }

    /// <summary>A free point in words, on the target's scale.</summary>
    public string Describe(ReadOnlySpan<double> free) => Wording.Point(Variables, Reported(free));

    private int[] ReportedOf(IEnumerable<Parameter> parameters)
    {
        var names = parameters.Select(parameter => parameter.Name).ToHashSet();
        return [.. Enumerable.Range(0, ReportedNames.Count).Where(i => names.Contains(ReportedNames[i]))];
    }
}
