namespace Poise.Plugins.Targets.CoinOnly;

/// <summary>
/// The example of Vats, Gonçalves, Łatuszyński and Roberts. No Weibull density at x exceeds k/(e·x), whatever its
/// scale.
/// </summary>
[Target("weibull-mixture", Description = "A Weibull whose scale is gamma distributed, "
    + "known only through a bound and a coin.")]
internal sealed class WeibullMixture : ICoinTarget, IExactTarget, IPreparable
{
    private const double LoosestEnvelope = 10;

    private WeibullTailBound _tail = null!;
    private double _bulkFrom, _bulkTo = double.PositiveInfinity;

    [Option("The Weibull's shape k.", Minimum = 0.1, Maximum = 1000)]
    public double Shape { get; init; } = 10;

    [Option("The shape of the scale's gamma distribution.", Minimum = 0.1, Maximum = 1e6)]
    public double GammaShape { get; init; } = 10;

    [Option("Its rate.", Above = 0)]
    public double GammaRate { get; init; } = 100;

    [Option("Use a tighter bound where k/(e·x) is over ten times too large. "
        + "Without it die-coin's mean number of rounds is infinite.")]
    public bool TightTails { get; init; } = true;

    public IReadOnlyList<Parameter> Parameters { get; } = [new("x") { Lower = 0 }];

    public void Prepare(Remarks remarks)
    {
        _tail = new WeibullTailBound(Shape, GammaShape, GammaRate);
        if (TightTails)
        {
            (_bulkFrom, _bulkTo) = (EndOfBulk(factor: 0.99), EndOfBulk(factor: 1.01));
        }
    }

    public double LogBound(ReadOnlySpan<double> point) =>
        IsInBulk(point[0]) ? LogEnvelope(point[0]) : _tail.LogBound(point[0]);

    // With t = (x/λ)ᵏ, the Weibull density over the envelope is t·e^(1 − t).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random)
    {
        if (!IsInBulk(point[0]))
        {
            return _tail.HeadsProbability(point[0], random);
        }

        var logT = Shape * Math.Log(point[0] * GammaRate / random.NextGamma(GammaShape));
        return logT > 7 ? 0 : Math.Exp(Math.Min(0, logT + 1 - Math.Exp(logT)));
    }

    public void Draw(RandomSource random, Span<double> point) =>
        point[0] = random.NextGamma(GammaShape) / GammaRate * Math.Pow(random.NextExponential(), 1 / Shape);

    private bool IsInBulk(double x) => x > _bulkFrom && x < _bulkTo;

    private double LogEnvelope(double x) => Math.Log(Shape / x) - 1;

    private double EndOfBulk(double factor)
    {
        var x = GammaShape / GammaRate;
        while (LogEnvelope(x) - _tail.LogBound(x) < Math.Log(LoosestEnvelope))
        {
            x *= factor;
        }

        return x;
    }
}
