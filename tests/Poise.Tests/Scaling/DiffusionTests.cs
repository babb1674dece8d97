namespace Poise.Tests.Scaling;

public sealed class DiffusionTests
{
    [Fact]
    public void The_Gaussian_limit_decays_exponentially()
    {
        var comparison = Lab.Run<DiffusionResult>(
            "{'kind':'diffusion','seed':1,'target':'gaussian','acceptance':'barker','dimensions':10,'iterations':1000,'replications':2}").Comparisons[0];
        Assert.All(comparison.Autocorrelations, point => Assert.Equal(Math.Exp(-0.95903194 * point.Time / 2), point.Limit, 1e-5));
    }

    [Fact]
    public void A_logistic_product_nears_its_limit()
    {
        var result = Lab.RunConfig<DiffusionResult>("diffusion", "dimensions=[2,100]", "iterations=100000", "replications=16", "times=[1,3]");
        var (low, high) = (result.Comparisons[0], result.Comparisons[1]);
        Assert.Equal(3 * 0.95903194, high.Limit.Speed, 1e-6);

        // The gap closes as 1/d: on a Gaussian at d = 50 it is 2% in both rate and speed.
        Expect.Relative(high.Limit.AcceptanceRate, high.AcceptanceRate.Value, 0.02);
        Expect.Relative(high.Limit.Speed, high.Speed.Value, 0.02);
        Assert.True(low.Speed.Value < 0.85 * low.Limit.Speed);
        Assert.All(high.Autocorrelations, point => Expect.Near(point.Limit, point.Measured.Value, point.Measured.StandardError));
    }

    [Fact]
    public void Broken_assumptions_are_warned_of()
    {
        static DiffusionResult Run(Func<double, double> component, PluginChoice? rule = null) => Lab.Run(new DiffusionExperiment
        {
            Seed = 1,
            Target = PluginChoice.Of(new ProductOf(component, 1)),
            Acceptance = [rule ?? "barker"],
            Dimensions = [2],
            Iterations = 1000,
            Warmup = 100,
            Replications = 2,
        });
        Expect.Warns(Run(x => -Math.Abs(x - 0.3)), "not Lipschitz near 0.3");
        Expect.Warns(Run(x => -Math.Pow(x, 4)), "faster than linearly");
        Expect.Warns(Run(x => x > -1 ? -x * x : double.NegativeInfinity), "not positive at -1");
        Expect.Warns(Run(x => -Math.Log(1 + (x * x))), "no finite variance");
        Expect.Warns(Run(x => -x * x, PluginChoice.Of(new FunctionOf(b => Math.Exp(Math.Min(0, b)) * (Math.Abs(b) < 1 ? 0.5 : 1)))), "g jumps");
        Assert.Empty(Run(x => -x * x).Warnings);
    }

    private sealed class ProductOf(Func<double, double> component, int dimension) : IProductTarget
    {
        public IReadOnlyList<Parameter> Parameters => Parameter.Vector("x", dimension);

        public double LogDensity(ReadOnlySpan<double> point) => point.ToArray().Sum(component);

        public IDensityTarget WithDimension(int dimension) => new ProductOf(component, dimension);
    }
}
