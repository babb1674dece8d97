using MathNet.Numerics;

namespace Poise.Modeling.Distributions;

internal sealed class MultivariateNormal : JointDistribution
{
    private readonly Vector _mean;
    private readonly Matrix _factor;

    public MultivariateNormal(Vector mean, Matrix factor)
        : base(Extent.Shared(factor.RowExtent, mean.Extent)!)
    {
        (_mean, _factor) = (mean, factor);
        Mistake.RequireSame(
            factor.RequireSquare(), mean.IsScalar ? factor.Rows : mean.Length, "covariance and the mean");
        for (var i = 0; i < Length; i++)
        {
            Domain.Any.Check(mean.At(i), nameof(MultivariateNormal), "mean");
            IsValid &= Domain.Positive.Check(factor[i, i], "A Cholesky factor", "diagonal");
            if (Enumerable.Range(0, i).Any(j => !factor[j, i].Is(0)))
            {
                throw Mistake.Of(
                    $"A Cholesky factor has zeros above its diagonal. For a covariance, use MultivariateNormal.");
            }
        }
    }

    internal override Real MeanOf(int element) => _mean.At(element);

    internal override Real Density(Vector x) =>
        (-0.5 * Sum(Square(SolveLower(_factor, x - _mean)))) - Sum(Log(Diagonal(_factor)))
            - (Length * Constants.LogSqrt2Pi);

    internal override Real[] Constrain(Real[] free, out Real logJacobian)
    {
        logJacobian = 0;
        return free;
    }

    internal override (Real Location, Real Scale)[] Spreads(Real[] free)
    {
        var (spreads, scores) = (new (Real, Real)[Length], new Real[Length]);
        for (var i = 0; i < Length; i++)
        {
            var location = _mean.At(i);
            for (var j = 0; j < i; j++)
            {
                location += _factor[i, j] * scores[j];
            }

            (spreads[i], scores[i]) = ((location, _factor[i, i]), (free[i] - location) / _factor[i, i]);
        }

        return spreads;
    }

    internal override void Unconstrain(ReadOnlySpan<double> values, Func<Real, double> at, Span<double> free) =>
        values.CopyTo(free);

    internal override void Draw(RandomSource random, Func<Real, double> at, Span<double> values)
    {
        random.FillNormal(values);
        for (var i = Length - 1; i >= 0; i--)
        {
            var sum = at(_mean.At(i));
            for (var j = 0; j <= i; j++)
            {
                sum += at(_factor[i, j]) * values[j];
            }

            values[i] = sum;
        }
    }

    internal override string Describe(Func<Real, string> words) => $"MultivariateNormal([{Describe(_mean, words)}], …)";
}
