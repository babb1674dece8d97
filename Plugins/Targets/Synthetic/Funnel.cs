using System.Numerics.Tensors;
using Poise.Plugins.Targets.Numerics;

namespace Poise.Plugins.Targets.Synthetic;

[Target("funnel", Description = "Neal's funnel: v ~ N(0, sd²), and each x ~ N(0, exp(v)). No one step size suits it.")]
internal sealed class Funnel : IGradientTarget, IExactTarget
{
    [Option("The number of coordinates, v included.", Minimum = 2, Maximum = TargetLimits.Dimension)]
    public int Dimension { get; init; } = 10;

    [Option("The standard deviation of v.", Above = 0, Maximum = 100)]
    public double Sd { get; init; } = 3;

    public IReadOnlyList<Parameter> Parameters => field ??= ["v", .. Parameter.Vector("x", Dimension - 1)];

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, gradient: []);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        double v = point[0], precision = Math.Exp(-v),
            squares = precision * PowerSums.Squares(point[1..], withSum: false, out _);
        if (!gradient.IsEmpty)
        {
            gradient[0] = (-v / (Sd * Sd)) + ((squares - (Dimension - 1)) / 2);
            TensorPrimitives.Multiply(point[1..], -precision, gradient[1..]);
        }

        return -((v * v / (Sd * Sd)) + ((Dimension - 1) * v) + squares) / 2;
    }

    public void Draw(RandomSource random, Span<double> point)
    {
        random.FillNormal(point);
        point[0] *= Sd;
        TensorPrimitives.Multiply(point[1..], Math.Exp(point[0] / 2), point[1..]);
    }
}
