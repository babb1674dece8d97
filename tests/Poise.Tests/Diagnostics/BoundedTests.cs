using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Diagnostics;

public sealed class BoundedTests
{
    [Fact]
    public void A_model_knows_which_variables_are_bounded_by_their_form()
    {
        var model = new LambdaModel(() =>
        {
            var p = Sample("yes-simplex", Dirichlet(1, 1, 1));
            var r = Sample("yes-correlation", Lkj(3, 2));
            var u = Sample("yes-uniform", Uniform(-2, 5));
            Sample("yes-nested", Uniform(-3, u));
            Sample("yes-truncated", Cauchy(0, 1).Truncated(0, 9));
            var x = Sample("no-line", Normal(0, 1), 6);
            Real a = Sample("no-a", HalfCauchy(1)), b = Sample("no-b", HalfCauchy(1));
            Sample("no-nested", Uniform(0, a));
            Report("yes-chances", Concat(InverseLogit(x[0]), Phi(x[0]), 1 - Exp(-a), (u * p[0]) - r[1, 0]));
            Report("yes-shares", Concat(a / (a + b), a * a / ((a * a) + (b * b) + 3), a * b / ((a * b) + 1)));
            Report("yes-softmax", Concat(Softmax(x), Softmax(x[..3])));
            Report("yes-others", Concat(Max(0, Min(x[0], 1)), Where(a > b, 1, 0), Pow(p[0], a), 1 / (2 + a)));
            Report("no-ratios", Concat(1 / p[0], 1 / u, a / b, a / (a + x[0]), x[0] / (x[0] + a), p[0] / (1 - p[0])));
            Report("no-others", Concat(Log(p[0]), Max(0, x[0]), a * p[0], Pow(p[0], x[0]), Exp(x[0] - x[1])));
        });
        Assert.All(
            model.ConstrainedNames.Concat(model.DerivedNames),
            name => Assert.Equal(name[0] == 'y', ((IDescribedTarget)model).IsBounded(name)));
    }

    [Fact]
    public void A_sparse_simplex_has_a_mean_though_its_odds_may_not()
    {
        var model = new LambdaModel(() =>
        {
            var p = Sample("p", Dirichlet(5, 0.02, 3));
            Report("inverse", Pow(p[2], -4));
        });
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = PluginChoice.Of(model) });
        Expect.Warns(result, "The tails of inverse are");
        Expect.Near(0.02 / 8.02, result.Summary["p[2]"].Mean, result.Summary["p[2]"].McseMean);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(double.PositiveInfinity, true)]
    public void Two_declared_bounds_rule_out_a_heavy_tail(double upper, bool isHeavy)
    {
        var target = new LambdaTarget(
            [new Parameter("x") { Lower = 0, Upper = upper }], x => (-0.95 * Math.Log(x[0])) - (50 * x[0]));
        var result = Lab.Run(new SampleExperiment { Seed = 1, Target = target, Iterations = 4000 });
        Assert.Equal(isHeavy, result.Summary["x"].HeavyTail is not null);
    }
}
