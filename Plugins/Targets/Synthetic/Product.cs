namespace Poise.Plugins.Targets.Synthetic;

[Target("product", Description = "Independent copies of one component: the setting of the scaling theorem.")]
internal sealed class Product : IGradientTarget, IExactTarget, IProductTarget
{
    [Option("The number of copies.", Minimum = 1, Maximum = TargetLimits.Dimension)]
    public int Dimension { get; init; } = 1;

    [Option("The density of each coordinate.")]
    public ProductComponent Component { get; init; } = new();

    public IReadOnlyList<Parameter> Parameters => field ??= Parameter.Vector("x", Dimension);

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, gradient: []);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var sum = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            sum += Component.LogDensity(point[i], out var score);
            if (!gradient.IsEmpty)
            {
                gradient[i] = score;
            }
        }

        return sum;
    }

    public void Draw(RandomSource random, Span<double> point)
    {
        foreach (ref var value in point)
        {
            value = Component.Draw(random);
        }
    }

    public IDensityTarget WithDimension(int dimension) => new Product { Dimension = dimension, Component = Component };
}
