using System.Runtime.CompilerServices;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

public sealed class MistakeTests
{
    private static readonly IDataSource Data = DataSource.FromArrays(new
    {
        y = new[] { 1.0, -2, 3 },
        gappy = new[] { 1, double.NaN, 3 },
        pair = new[] { 1, 2 },
        g = new[] { "a", "b", "a" },
    });

    [Fact]
    public void Mistakes_in_the_data_are_named()
    {
        Refused(d => _ = d["gapy"], "gappy");
        Refused(d => _ = d["gappy"], "missing value in row 2");
        Refused(d => _ = d["g"], "Data.Groups(\"g\")");
        Refused(d => d.Number("y"), "has 3 values, not one");
        Refused(d => _ = d["y"] + d["pair"], "unequal lengths, 3 and 2");
        Refused(d => Observe("y", Normal(d["pair"], 1), d["y"]), "unequal lengths, 3 and 2");
        Refused(d => Observe("y", Poisson(1), d["y"]), "\"y\", row 2: Poisson cannot give -2");
        Refused(d => Observe("y", LogNormal(0, 1), d["y"]), "row 2: LogNormal cannot give -2. Its values are above 0");
        Refused(d => Observe("y", Binomial(d["pair"], 0.5), d["pair"] * d["pair"]), "row 2: Binomial cannot give 4");
        Refused(d => Observe("y", Normal(0, d["y"]), d["y"]), "row 2: Normal's standard deviation must be above 0");
        Refused(d => Observe("y", Normal(0, 1), d.WithMissing("gappy")), "row 2: The value is not a number");
        Refused(d => Observe("y", Normal(Sample("b", Flat()) * Log(d["y"]), 1), d["y"]), "row 2: Normal's mean is not");
    }

    [Fact]
    public void Mistakes_in_the_model_are_named()
    {
        Refused(_ => Sample("a", Normal(Sample("a", Flat()), 1)), "\"a\" is used twice");
        Refused(_ => Sample("z", Normal(0, 1), -3), "A count must be a whole number, 0 or more, but this one is -3");
        Refused(_ => Sample("k", Poisson(1)), "must be continuous");
        Refused(_ => Sample("u", Uniform(2, 1)), "lower bound, 2, must be below");
        Refused(d => _ = Sample("z", Normal(0, 1), 2)[d["pair"]], "Index 2 is out of range");
        Refused(d => _ = Sample("z", Normal(0, 1), 3)[d.Groups("g")], "\"g\" has 2 levels");
        Refused(d => _ = d["y"][Sample("a", Flat())], "An index must come from the data");
        Refused(d => _ = d["y"].ToArray()[3], "An index is out of range");
        Refused(_ => Sample("z", Normal(0, 1), 1e9), "too large");
        Refused(_ => Sample("z", Normal(0, 1), 9000, 9000), "too large");
    }

    [Fact(Explicit = true)]
    [Trait("Category", "Slow")]
    public void An_endless_loop_is_stopped() => Assert.Contains("too large", Assert.Throws<InputException>(() =>
        new LambdaModel(() =>
        {
            for (var mu = Sample("mu", Flat()); ;)
            {
                Observe("y", Normal(mu, 1), 0);
            }
        }).Prepare(new())).Message);

    [Fact]
    public void The_term_that_is_not_finite_is_named_with_its_line()
    {
        var line = Line() + 1;
        var model = new LambdaModel(d => Observe("y", Uniform(-5, Sample("top", Flat())), d["y"]), Data);
        Expect.Mentions(model.NonFiniteTerm([2])!, $"MistakeTests.cs, line {line}:", "\"y\", row 3, is -∞");
        Assert.Null(model.NonFiniteTerm([4]));
    }

    [Fact]
    public void A_branch_on_a_parameter_is_a_compile_error_that_points_to_Where()
    {
        var conversion = typeof(Condition).GetMethod("op_Implicit", [typeof(Condition)])!;
        var obsolete =
            Assert.IsType<ObsoleteAttribute>(Attribute.GetCustomAttribute(conversion, typeof(ObsoleteAttribute)));
        Assert.True(obsolete.IsError);
        Assert.Contains("Where(", obsolete.Message);
    }

    private static int Line([CallerLineNumber] int line = 0) => line;

    private static void Refused(Action<ModelData> define, string words, [CallerLineNumber] int line = 0) =>
        Expect.Mentions(
            Assert.Throws<InputException>(() => new LambdaModel(define, Data).Prepare(new())).Message,
            $"MistakeTests.cs, line {line}:",
            words);
}
