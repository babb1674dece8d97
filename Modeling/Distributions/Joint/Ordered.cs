namespace Poise.Modeling.Distributions;

/// <summary>Rising values. Each one's free coordinate places it between the one before and the upper bound.</summary>
internal sealed class Ordered : JointDistribution
{
    private const int MostTries = 1_000_000;

    private readonly Distribution[] _each;
    private readonly bool _areAlike;

    public Ordered(Distribution[] each, Extent extent)
        : base(extent)
    {
        _each = Array.ConvertAll(each, Lone.Continuous);
        _areAlike = Array.TrueForAll(each, one => one == each[0]);
        foreach (var one in each)
        {
            IsValid &= one.IsValid;
            if (!one.Support.Lower.Equals(Bounds.Lower) || !one.Support.Upper.Equals(Bounds.Upper))
            {
                throw Mistake.Of($"The distributions in Ordered must all have the same bounds.");
            }
        }
    }

    internal override bool IsProper => _areAlike && Array.TrueForAll(_each, one => one.IsProper);

    internal override string SupportInWords => "in rising order";

    private Support Bounds => _each[0].Support;

    internal override Condition Contains(Vector x) => Enumerable.Range(0, Length)
        .Aggregate((Condition)true, (all, k) =>
            all & Bounds.Contains(x[k]) & (k == 0 ? (Condition)true : x[k - 1] < x[k]));

    // Of the n! orders of independent values from one distribution, one rises.
    internal override Real Density(Vector x) =>
        Sum(_each.Select((one, k) => one.Density(x[k]))) + (IsProper ? LogGamma(Length + 1) : 0);

    internal override Real[] Constrain(Real[] free, out Real logJacobian)
    {
        var values = new Real[Length];
        logJacobian = 0;
        for (var k = 0; k < Length; k++)
        {
            values[k] = (k == 0 ? Bounds : Bounds with { Lower = values[k - 1] }).Constrain(free[k], out var part);
            logJacobian += part;
        }

        return values;
    }

    internal override void Unconstrain(ReadOnlySpan<double> values, Func<Real, double> at, Span<double> free)
    {
        for (var k = 0; k < Length; k++)
        {
            free[k] = Support.Unconstrain(values[k], k == 0 ? at(Bounds.Lower) : values[k - 1], at(Bounds.Upper));
        }
    }

    internal override void Draw(RandomSource random, Func<Real, double> at, Span<double> values)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var rises = true;
            for (var k = 0; k < Length; k++)
            {
                values[k] = _each[k].Draw(random, at);
                rises &= k == 0 || values[k - 1] < values[k];
            }

            if (_areAlike || rises)
            {
                values.Sort();
                return;
            }
        }

        throw Mistake.Of($"{this} cannot be drawn from: its values are hardly ever in rising order.");
    }

    internal override string Describe(Func<Real, string> words) =>
        $"Ordered({Mistake.List([.. _each.Take(_areAlike ? 1 : Length).Select(one => one.Describe(words))])})";
}
