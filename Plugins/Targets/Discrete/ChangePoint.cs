namespace Poise.Plugins.Targets.Discrete;

/// <summary>
/// Events come at the rate <c>early</c> for the first k units of time, and at the rate <c>late</c> after that. Each
/// rate has a gamma prior, and k is uniform. The density is that of the event times.
/// </summary>
[Target("change-point", Description = "Event times whose rate changes once, after a whole number k of units of time.")]
internal sealed class ChangePoint
    : EventTimesTarget, IGradientTarget, IConditionalTarget, ISplitTarget, IDerivingTarget, IPreparable
{
    private const int MostPeriods = 10_000_000;

    // The events before the end of each period, from 0 at the start.
    private int[] _before = [];
    private double _logGammaConstant;

    [Option("When it ended, a whole number of units later.", Required = true)]
    public double To { get; init; }

    [Option("The shape of each rate's gamma prior.", Above = 0)]
    public double PriorShape { get; init; } = 1;

    [Option("The rate of that prior, whose mean is shape/rate events per unit of time.", Above = 0)]
    public double PriorRate { get; init; } = 1;

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    public IReadOnlyList<IReadOnlyList<string>> ExactBlocks { get; } = [["early", "late"]];

    public IReadOnlyList<string> DerivedNames { get; } = ["time"];

    public bool HasProperPrior => true;

    private int Periods => _before.Length - 1;

    public void Prepare(Remarks remarks)
    {
        var periods = Math.Round(To - From);
        if (!(periods is >= 3 and <= MostPeriods && Math.Abs(To - From - periods) < 1e-6))
        {
            throw new InputException("to", "must be a whole number of units after \"from\", from 3 to ten million.");
        }

        var data = Data.InSheet(Sheet);
        var times = NumberColumns.Read(data, fewestRows: 1, Column)[0];
        if (Array.FindIndex(times, time => time < From || time > To) is >= 0 and var row)
        {
            throw new InputException(
                "data",
                $"{data.Name}, line {data.LineOf(row)}: the time is outside \"from\" and \"to\". Correct it, or "
                + "widen them.");
        }

        _before = new int[(int)periods + 1];
        Array.ForEach(times, time => _before[Math.Min((int)(time - From) + 1, Periods)]++);
        for (var k = 1; k <= Periods; k++)
        {
            _before[k] += _before[k - 1];
        }

        _logGammaConstant = (PriorShape * Math.Log(PriorRate)) - MathNet.Numerics.SpecialFunctions.GammaLn(PriorShape);
        var rate = new Parameter("early") { Lower = 0, Initial = times.Length / periods };
        Parameters = [new("k") { IsInteger = true, Lower = 1, Upper = Periods - 1 }, rate, rate with { Name = "late" }];
    }

    public double LogPrior(ReadOnlySpan<double> point, Span<double> gradient) =>
        LogDensity(point, gradient, withData: false);

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, gradient: []);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        LogDensity(point, gradient, withData: true);

    public void DrawBlock(int block, RandomSource random, Span<double> point)
    {
        for (var side = 1; side <= 2; side++)
        {
            var (events, time) = Exposure(point, side);
            point[side] = random.NextGamma(PriorShape + events) / (PriorRate + time);
        }
    }

    public void DrawPrior(RandomSource random, Span<double> point)
    {
        point[0] = 1 + Math.Floor((Periods - 1) * random.NextUniform());
        (point[1], point[2]) = (random.NextGamma(PriorShape) / PriorRate, random.NextGamma(PriorShape) / PriorRate);
    }

    public void Derive(ReadOnlySpan<double> point, Span<double> derived) => derived[0] = From + point[0];

    private double LogDensity(ReadOnlySpan<double> point, Span<double> gradient, bool withData)
    {
        var logDensity = (2 * _logGammaConstant) - Math.Log(Periods - 1);
        gradient.Clear();
        for (var side = 1; side <= 2; side++)
        {
            var (events, time) = withData ? Exposure(point, side) : (0, 0);
            logDensity += ((PriorShape - 1 + events) * Math.Log(point[side])) - ((PriorRate + time) * point[side]);
            if (!gradient.IsEmpty)
            {
                gradient[side] = ((PriorShape - 1 + events) / point[side]) - PriorRate - time;
            }
        }

        return logDensity;
    }

    // A side is the index of its rate in the point.
    private (int Events, int Time) Exposure(ReadOnlySpan<double> point, int side)
    {
        var k = (int)point[0];
        return side == 1 ? (_before[k], k) : (_before[^1] - _before[k], Periods - k);
    }
}
