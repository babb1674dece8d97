namespace Poise.Modeling.Distributions;

internal sealed class OrderedLogistic : Distribution
{
    private readonly Vector _cuts;

    public OrderedLogistic(Real location, Vector cuts)
        : base(
            nameof(OrderedLogistic),
            new(1, cuts.Length + 1, IsDiscrete: true),
            new Argument(location, "location", Domain.Any))
    {
        _cuts = cuts.Length > 0 ? cuts.Copy() : throw Mistake.Of($"OrderedLogistic needs at least one cut.");
        var areRising = Enumerable.Range(1, cuts.Length - 1)
            .Aggregate((Condition)true, (all, k) => all & cuts[k - 1] < cuts[k]);
        IsValid = areRising.Indicator.Is(0) ? throw Mistake.Of($"OrderedLogistic's cuts must rise.") : areRising;
    }

    internal override Real Mean => 1 + Sum(InverseLogit(Location - _cuts));

    private Real Location => Arguments[0];

    // σ(b) − σ(a) = σ(b)·σ(−a)·(1 − e^(a − b)), in which nothing cancels.
    internal override Real Density(Real x)
    {
        if (x.IsMissing)
        {
            return x;
        }

        var k = (int)x.Number - 1;
        var above = k > 0 ? -Log1pExp(_cuts[k - 1] - Location) : 0;
        var below = k < _cuts.Length ? -Log1pExp(Location - _cuts[k]) : 0;
        return above + below + (k > 0 && k < _cuts.Length ? Log1mExp(_cuts[k - 1] - _cuts[k]) : 0);
    }

    internal override double Draw(RandomSource random, Func<Real, double> at)
    {
        var latent = at(Location) + Math.Log(random.NextExponential() / random.NextExponential());
        return 1 + _cuts.Count(cut => latent > at(cut));
    }

    internal override string Describe(Func<Real, string> words) => $"{Name}({words(Location)}, …)";
}
