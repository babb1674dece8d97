namespace Poise.Plugins.Regression.Priors;

/// <summary>Independent normal priors on the coefficients. An infinite standard deviation is flat.</summary>
/// <param name="means">One for each coefficient.</param>
/// <param name="deviations">Likewise.</param>
/// <param name="centre">If given, the first prior is on the prediction for this row of the design.</param>
internal sealed class NormalPrior(double[] means, double[] deviations, double[]? centre = null)
{
    private readonly double[] _rootPrecisions = Array.ConvertAll(deviations, deviation => 1 / deviation);

    public IReadOnlyList<double> Means => means;

    public IReadOnlyList<double> Deviations => deviations;

    public bool IsCentred => centre is not null;

    /// <summary>What is subtracted from each column: its mean, if there is an intercept to take that up.</summary>
    public double[] Origin { get; } = centre is null ? new double[means.Length] : [0, .. centre.Skip(1)];

    /// <summary>The coefficients whose priors are not flat.</summary>
    public IEnumerable<int> Proper => Enumerable.Range(0, means.Length).Where(j => !IsFlat(j));

    public int FlatCount => means.Length - Proper.Count();

    /// <summary>The coefficients at which every prior has its mean.</summary>
    public double[] AtMeans => [means[0] - Distance(0, means), .. means.Skip(1)];

    public bool IsFlat(int coefficient) => _rootPrecisions[coefficient] == 0;

    public string Words(int coefficient) => IsFlat(coefficient)
        ? "flat"
        : $"normal({Phrases.Rough(means[coefficient])}, {Phrases.Rough(deviations[coefficient])})";

    /// <summary>The combination of coefficients that a prior is on.</summary>
    public (int[] Columns, double[] Values) Subject(int coefficient) => coefficient == 0 && centre is not null
        ? ([.. Enumerable.Range(0, centre.Length)], centre)
        : ([coefficient], [1]);

    /// <summary>How far the subject of a prior is from that prior's mean.</summary>
    public double Distance(int coefficient, ReadOnlySpan<double> coefficients) => coefficient == 0 && IsCentred
        ? VectorMath.ShortDot(centre, coefficients) - means[0]
        : coefficients[coefficient] - means[coefficient];

    /// <summary>The priors as rows of a least-squares problem for a step from <paramref name="origin"/>.</summary>
    /// <param name="strength">What the rows are multiplied by: the unit of the problem's residuals.</param>
    /// <param name="origin">By default, zero.</param>
    public List<(int[] Columns, double[] Values)> Penalty(double strength, double[]? origin = null)
    {
        origin ??= new double[means.Length];
        return
        [
            .. Proper.Select(j => (
                (int[])[.. Subject(j).Columns, means.Length],
                Subject(j).Values.Append(-Distance(j, origin)).Select(x => x * strength * _rootPrecisions[j])
                    .ToArray())),
        ];
    }

    /// <summary>Adds its gradient to <paramref name="gradient"/>, unless that is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogDensity(ReadOnlySpan<double> coefficients, Span<double> gradient)
    {
        var squares = 0.0;
        for (var j = IsCentred ? 1 : 0; j < means.Length; j++)
        {
            var standardised = (coefficients[j] - means[j]) * _rootPrecisions[j];
            squares += standardised * standardised;
            if (!gradient.IsEmpty)
            {
                gradient[j] -= standardised * _rootPrecisions[j];
            }
        }

        return (IsCentred ? LogDensityAtCentre(coefficients, gradient) : 0) - (squares / 2);
    }

    private double LogDensityAtCentre(ReadOnlySpan<double> coefficients, Span<double> gradient)
    {
        var standardised = Distance(0, coefficients) * _rootPrecisions[0];
        var slopes = gradient.IsEmpty ? [] : gradient[..means.Length];
        VectorMath.AddScaled(slopes, -standardised * _rootPrecisions[0], centre);
        return -standardised * standardised / 2;
    }
}
