namespace Poise.Tests.Sampling;

public sealed class ConstrainedTargetTests
{
    [Fact]
    public void A_simplex_is_reported_whole_and_not_called_rank_deficient()
    {
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = PluginChoice.Of(new Dirichlet()) });

        Assert.Equal(["p[1]", "p[2]", "p[3]", "odds"], result.Draws.Variables);
        Assert.All(Dirichlet.Counts, (count, i) =>
            Expect.Moments(result, $"p[{i + 1}]", count / 10, Math.Sqrt(count * (10 - count) / (100 * 11))));
        Assert.Equal(result.Draws[0, 5][0] / result.Draws[0, 5][2], result.Draws[0, 5][3], 1e-12);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_start_is_given_in_reported_values()
    {
        SampleExperiment From(params double[] start) => new()
        {
            Target = PluginChoice.Of(new Dirichlet()),
            Initial = [new(start)],
            Scale = 1e-9,
            Warmup = 0,
            Iterations = 10,
        };

        var first = Lab.Run(From(0.7, 0.2, 0.1)).Draws[0, 0][..3].ToArray();
        Assert.Equal([0.7, 0.2, 0.1], first, (a, b) => Math.Abs(a - b) < 1e-6);
        Expect.Mentions(Assert.Throws<InputException>(() => Lab.Run(From(1.2, -0.3, 0.1))).Message, "p[2] = -0.3");
    }

    [Fact]
    public void A_wrong_inverse_fails_the_check()
    {
        Assert.True(PluginCheck.Run(new Dirichlet()).Passed);
        Assert.Contains(
            "Unconstrain", PluginCheck.Run(new Dirichlet(inverseSign: -1)).ToString(), StringComparison.Ordinal);
    }

    /// <summary>Dirichlet(2, 3, 5) in the coordinates log(p[i]/p[3]), whose Jacobian is the product of the p.</summary>
    private sealed class Dirichlet(double inverseSign = 1) : IDensityTarget, IConstrainedTarget, IDerivingTarget
    {
        public static readonly double[] Counts = [2, 3, 5];

        public IReadOnlyList<Parameter> Parameters { get; } = Parameter.Vector("p", 2);

        public IReadOnlyList<string> ConstrainedNames => ["p[1]", "p[2]", "p[3]"];

        public IReadOnlyList<string> DerivedNames => ["odds"];

        public double LogDensity(ReadOnlySpan<double> point) =>
            (Counts[0] * point[0]) + (Counts[1] * point[1]) - (10 * Math.Log(Total(point)));

        public void Constrain(ReadOnlySpan<double> point, Span<double> values)
        {
            values[2] = 1 / Total(point);
            (values[0], values[1]) = (Math.Exp(point[0]) * values[2], Math.Exp(point[1]) * values[2]);
        }

        public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) =>
            (point[0], point[1]) = (inverseSign * Math.Log(values[0] / values[2]), Math.Log(values[1] / values[2]));

        public void Derive(ReadOnlySpan<double> point, Span<double> derived) => derived[0] = Math.Exp(point[0]);

        private static double Total(ReadOnlySpan<double> point) => 1 + Math.Exp(point[0]) + Math.Exp(point[1]);
    }
}
