using Poise.Numerics;

namespace Poise.Modeling.Distributions;

/// <summary>
/// Its free coordinates break a stick, and are 0 at equal shares. The shares are built from their logs.
/// </summary>
internal sealed class Dirichlet : JointDistribution
{
    private readonly Vector _shapes;

    public Dirichlet(Vector shapes)
        : base(shapes.Extent ?? shapes.Length)
    {
        _shapes = shapes.Length >= 2
            ? shapes
            : throw Mistake.Of(
                $"Dirichlet needs a concentration for each of at least two shares, as in Dirichlet(1, 1).");
        foreach (var shape in shapes)
        {
            IsValid &= Domain.Positive.Check(shape, nameof(Dirichlet), "concentration");
        }
    }

    internal override IEnumerable<int> Moved => Enumerable.Range(0, Length - 1);

    internal override string SupportInWords => "above 0 and sum to 1";

    internal override Condition Contains(Vector x) =>
        x.Aggregate(Simplex.SumsToOne(x), (all, share) => all & Support.Positive.Contains(share));

    internal override Real MeanOf(int element) => _shapes[element] / Sum(_shapes);

    internal override Real Density(Vector x) =>
        Dot(_shapes - 1, Log(x)) + LogGamma(Sum(_shapes)) - Sum(LogGamma(_shapes));

    internal override Real[] Constrain(Real[] free, out Real logJacobian)
    {
        var logs = new Real[Length];
        Real logRest = 0;
        for (var k = 0; k < free.Length; k++)
        {
            var logit = free[k] - Math.Log(free.Length - k);
            logs[k] = logRest - Log1pExp(-logit);
            logRest -= Log1pExp(logit);
        }

        logs[^1] = logRest;
        logJacobian = Sum(logs);
        return Array.ConvertAll(logs, Exp);
    }

    internal override void Unconstrain(ReadOnlySpan<double> values, Func<Real, double> at, Span<double> free)
    {
        var rest = values[^1];
        for (var k = free.Length - 1; k >= 0; k--)
        {
            free[k] = Math.Log(values[k]) - Math.Log(rest) + Math.Log(free.Length - k);
            free[k] = double.IsFinite(free[k]) ? free[k] : double.NaN;
            rest += values[k];
        }

        free[0] = Math.Abs(rest - 1) <= Simplex.Tolerance ? free[0] : double.NaN;
    }

    internal override void Draw(RandomSource random, Func<Real, double> at, Span<double> values)
    {
        var logTotal = double.NegativeInfinity;
        for (var k = 0; k < Length; k++)
        {
            values[k] = Variates.LogGamma(random, at(_shapes[k]));
            logTotal = LogSpace.Add(logTotal, values[k]);
        }

        foreach (ref var value in values)
        {
            value = Math.Max(Math.Exp(value - logTotal), double.Epsilon);
        }
    }

    internal override void DrawFree(RandomSource random, Func<Real, double> at, Span<double> free)
    {
        for (var k = 0; k < free.Length; k++)
        {
            free[k] = Variates.LogGamma(random, at(_shapes[k]));
        }

        var logRest = Variates.LogGamma(random, at(_shapes[free.Length]));
        for (var k = free.Length - 1; k >= 0; k--)
        {
            (free[k], logRest) = (free[k] - logRest + Math.Log(free.Length - k), LogSpace.Add(logRest, free[k]));
        }
    }

    internal override string Describe(Func<Real, string> words) => $"Dirichlet({Describe(_shapes, words)})";
}
