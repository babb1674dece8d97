using Poise.Modeling;

namespace Poise.Tests.Modeling;

/// <summary>Evaluates models, and checks their gradients against differences.</summary>
internal static class Probe
{
    public static double[] Normals(long seed, int count, double scale = 1)
    {
        var values = new double[count];
        new RandomSource(seed).FillNormal(values);
        return Array.ConvertAll(values, value => scale * value);
    }

    public static double[] Gradient(this Model model, double[] point)
    {
        var gradient = new double[point.Length];
        Assert.Equal(model.LogDensity(point), model.LogDensity(point, gradient));
        return gradient;
    }

    public static double[] Values(this Model model, double[] point)
    {
        var values = new double[model.ConstrainedNames.Count];
        model.Constrain(point, values);
        return values;
    }

    public static double[] Reported(this Model model, double[] point)
    {
        var values = new double[model.DerivedNames.Count];
        model.Derive(point, values);
        return values;
    }

    /// <summary>A central difference of the fourth order.</summary>
    public static double Slope(Func<double[], double> function, double[] point, int coordinate)
    {
        const double Step = 1e-4;
        double At(int steps)
        {
            var moved = point.ToArray();
            moved[coordinate] += steps * Step;
            return function(moved);
        }

        return ((8 * (At(1) - At(-1))) - (At(2) - At(-2))) / (12 * Step);
    }

    public static void HasTrueGradient(this Model model, double[] point)
    {
        var gradient = model.Gradient(point);
        var rounding = 1e-10 * Math.Abs(model.LogDensity(point));
        for (var i = 0; i < point.Length; i++)
        {
            var slope = Slope(moved => model.LogDensity(moved), point, i);
            var isClose = Math.Abs(slope - gradient[i]) <= (1e-6 * (1 + Math.Abs(slope))) + rounding;
            Assert.True(isClose, $"{model.Parameters[i].Name}: the gradient is {gradient[i]}, the slope {slope}.");
        }
    }

    public static void Close(double expected, double actual, double tolerance = 1e-11) => Assert.True(
        expected == actual || Math.Abs(expected - actual) <= tolerance * Math.Abs(expected),
        $"Expected {expected:R}, but got {actual:R}.");
}
