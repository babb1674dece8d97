namespace Poise.Plugins.Targets.CoinOnly;

/// <summary>
/// The likelihood is Πλ(tᵢ)·exp(−∫λ). The bound takes the integral of a step function that lies under λ, and a Poisson
/// coin supplies the exponential of what is left.
/// </summary>
[Target("poisson-process", Description = "Event times whose log intensity is a polynomial in time, "
    + "fitted without ever integrating the intensity.")]
internal sealed class PoissonProcess : EventTimesTarget, ICoinTarget, IPreparable
{
    // Σ sᵏ over the events, with time rescaled to s in [−1, 1].
    private double[] _powerSums = [];
    private double _halfLength;

    [Option("When it ended.", Required = true)]
    public double To { get; init; }

    [Option(
        "The degree of log λ = Σ beta[k]·s^k, where s runs from −1 to 1 and λ is in events per unit of time.",
        Minimum = 0,
        Maximum = 8)]
    public int Degree { get; init; } = 2;

    [Option("The standard deviation of each coefficient's normal prior.", Above = 0)]
    public double PriorSd { get; init; } = 10;

    [Option(
        "The steps of the bound; more make it tighter and dearer. By default twice the number of events.",
        Minimum = 1,
        Maximum = 10_000_000)]
    public int? Pieces { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    private int PieceCount => Pieces ?? Math.Max(64, 2 * (int)_powerSums[0]);

    public void Prepare(Remarks remarks)
    {
        _halfLength = To > From ? (To - From) / 2 : throw new InputException("to", "must be later than \"from\".");
        var data = Data.InSheet(Sheet);
        var column = data.Read([Column])[0];
        var times = column.Levels is null
            ? column.Values.ToArray()
            : throw new InputException("column", $"\"{column.Name}\" holds text. Name a column of times as numbers.");
        if (Array.FindIndex(times, time => !(time >= From && time <= To)) is >= 0 and var row)
        {
            throw new InputException(
                "data",
                $"{Data.Name}, line {data.LineOf(row)}: the time is missing or outside \"from\" and \"to\". "
                + "Correct it, or widen them.");
        }

        double PowerSum(int k) => times.Sum(time => Math.Pow(((time - From) / _halfLength) - 1, k));
        _powerSums = [.. Enumerable.Range(0, Degree + 1).Select(PowerSum)];
        Parameters =
        [
            .. Enumerable.Range(0, Degree + 1)
            .Select(k => new Parameter($"beta[{k}]") { Initial = k == 0 ? Math.Log(times.Length / (To - From)) : 0 }),
        ];
    }

    public double LogBound(ReadOnlySpan<double> point)
    {
        var intensity = new Intensity(point, PieceCount, _halfLength);
        var logBound = 0.0;
        for (var k = 0; k < point.Length; k++)
        {
            logBound += point[k] * (_powerSums[k] - (point[k] / (2 * PriorSd * PriorSd)));
        }

        // Where the coin's ceiling overflows, so does the integral, and the density is zero in double precision.
        return double.IsFinite(intensity.Ceiling) ? logBound - intensity.FloorIntegral() : double.NegativeInfinity;
    }

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random)
    {
        var intensity = new Intensity(point, PieceCount, _halfLength);
        return PoissonCoin.Flip(
            random, -1, 1, intensity.Ceiling, intensity, static (intensity, s) => intensity.AboveFloor(s));
    }

    /// <summary>
    /// λ per unit of s, and a floor under it: its value at each piece's middle, less the most that its slope allows.
    /// </summary>
    private readonly ref struct Intensity
    {
        private readonly ReadOnlySpan<double> _coefficients;
        private readonly int _pieces;
        private readonly double _halfLength, _floorShare;

        public Intensity(ReadOnlySpan<double> coefficients, int pieces, double halfLength)
        {
            _coefficients = coefficients;
            (_pieces, _halfLength) = (pieces, halfLength);
            double steepest = 0, highest = coefficients[0];
            for (var k = 1; k < coefficients.Length; k++)
            {
                steepest += k * Math.Abs(coefficients[k]);
                highest += k % 2 == 0 ? Math.Max(0, coefficients[k]) : Math.Abs(coefficients[k]);
            }

            // The margins keep rounding from putting λ under its floor or over the ceiling.
            _floorShare = Math.Exp((-steepest / pieces) - 1e-12);
            Ceiling = halfLength * Math.Exp(highest) * (1 - (_floorShare * _floorShare) + 1e-12);
        }

        public double Ceiling { get; }

        public double AboveFloor(double s) => At(s) - Floor(Math.Min((int)((s + 1) / 2 * _pieces), _pieces - 1));

        public double FloorIntegral()
        {
            var sum = 0.0;
            for (var piece = 0; piece < _pieces; piece++)
            {
                sum += Floor(piece);
            }

            return sum * 2 / _pieces;
        }

        private double Floor(int piece) => _floorShare * At((((2.0 * piece) + 1) / _pieces) - 1);

        private double At(double s)
        {
            var logIntensity = 0.0;
            for (var k = _coefficients.Length - 1; k >= 0; k--)
            {
                logIntensity = (logIntensity * s) + _coefficients[k];
            }

            return _halfLength * Math.Exp(logIntensity);
        }
    }
}
