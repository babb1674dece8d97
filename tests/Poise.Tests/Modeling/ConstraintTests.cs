using MathNet.Numerics.LinearAlgebra;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

public sealed class ConstraintTests
{
    /// <summary>Each declares parameters, and gives the log density that their values are meant to have.</summary>
    private static readonly Dictionary<string, Func<Real>> Declarations = new()
    {
        ["above"] = () => Scalar(Gamma(2, 3).Truncated(1)),
        ["below"] = () => Scalar(Normal(0, 1).Truncated(upper: -1)),
        ["between"] = () => Scalar(Uniform(-2, 5)),
        ["below another"] = () => Sample("a", Exponential(1)) is var a ? Scalar(Uniform(0, a)) - a : 0,
        ["above another"] = () => Scalar(Normal(0, 1).Truncated(Sample("a", Flat()))),
        ["jointly flat"] = () => Scalar(Flat(0, 1 - Sample("a", Flat(0, 1)))),
        ["simplex"] = () => Joint(Dirichlet(2, 3, 0.5, 1)),
        ["ordered"] = () => Joint(Ordered(Normal(0, 2), 3)),
        ["positive ordered"] = () => Joint(Ordered(Exponential([1, 2, 3]))),
        ["bounded ordered"] = () => Joint(Ordered(Beta(2, 3), 3)),
        ["multivariate"] = () => Joint(MultivariateNormal([1, 2], new double[,] { { 2, 1 }, { 1, 3 } })),
        ["factor"] = () => LkjCholesky(4, 2.5).LogDensity(Sample("x", LkjCholesky(4, 2.5))),
        ["correlations"] = () => Lkj(4, 0.7).LogDensity(Sample("x", Lkj(4, 0.7))),
    };

    public static TheoryData<string> Names => [.. Declarations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_density_has_the_Jacobian_of_the_map_and_the_map_has_an_inverse(string name)
    {
        var model = new LambdaModel(() => Report("density", Declarations[name]()));
        var size = model.Parameters.Count;
        int[] moved =
            [.. model.Parameters.Select(parameter => model.ConstrainedNames.ToList().IndexOf(parameter.Name))];
        for (var seed = 0; seed < 5; seed++)
        {
            var point = Probe.Normals(seed, size);
            var jacobian =
                CreateMatrix.Dense(size, size, (i, j) => Probe.Slope(p => model.Values(p)[moved[i]], point, j));
            Assert.Equal(
                model.Reported(point)[0] + Math.Log(Math.Abs(jacobian.Determinant())), model.LogDensity(point), 1e-7);
            model.HasTrueGradient(point);

            var back = new double[size];
            model.Unconstrain(model.Values(point), back);
            Assert.Equal(point, back, (a, b) => Math.Abs(a - b) < 1e-9);
        }
    }

    [Theory]
    [InlineData("above", 0.5)]
    [InlineData("between", 5.0)]
    [InlineData("below another", 1.0, 1.5)]
    [InlineData("simplex", 0.3, 0.3, 0.3, 0.3)]
    [InlineData("ordered", 1.0, 3.0, 2.0)]
    [InlineData("correlations", 0.9, 0.9, -0.9, 0.0, 0.0, 0.0)]
    public void Values_that_break_a_constraint_have_no_coordinates(string name, params double[] values)
    {
        var model = new LambdaModel(() => Declarations[name]());
        var point = new double[model.Parameters.Count];
        model.Unconstrain(values, point);
        Assert.Contains(double.NaN, point);
    }

    [Theory]
    [InlineData(-900)]
    [InlineData(900)]
    public void A_value_that_rounds_to_its_bound_keeps_its_logarithm(double free)
    {
        // R's lbeta(0.01, 0.01).
        const double LogBeta = 5.298155239985667;
        Model[] models = [new LambdaModel(() =>
            Sample("x", Beta(0.01, 0.01))), new LambdaModel(() => Sample("x", Dirichlet(0.01, 0.01)))];
        Assert.All(models, model =>
        {
            Probe.Close(-9 - LogBeta, model.LogDensity([free]));
            Probe.Close(-0.01 * Math.Sign(free), model.Gradient([free])[0]);
        });
    }

    [Fact]
    public void Bounds_that_cross_give_no_density()
    {
        var model = new LambdaModel(() => Sample("x", Uniform(0, Sample("a", Normal(0, 1)))));
        Assert.False(model.LogDensity([-1, 0]) > double.NegativeInfinity);
    }

    private static Real Scalar(Distribution prior) => prior.LogDensity(Sample("x", prior));

    private static Real Joint(JointDistribution prior) => prior.LogDensity(Sample("x", prior));
}
