using CsCheck;

namespace Poise.Tests.Acceptance;

public sealed class AcceptanceFunctionTests
{
    public static TheoryData<string> Functions { get; } =
    [
        "metropolis", "barker", "lazy", "mixture", "generalized-barker", "bedard",
        "{'type':'generalized-barker','r':1.5}", "{'type':'generalized-barker','r':1e9}", "{'type':'bedard','h':1e-12}", "{'type':'bedard','h':2000}",
        "{'type':'lazy','epsilon':0.3,'base':{'type':'mixture','components':['barker',{'type':'bedard','h':3}],'weights':[0.25,0.75]}}",
    ];

    [Theory]
    [MemberData(nameof(Functions))]
    public void Every_log_ratio_gives_a_balanced_probability(string plugin)
    {
        var g = Lab.Plugin<IAcceptanceFunction>(plugin);
        Property.Holds(Gen.Double[-45, 6.5].Select(Math.Exp), size =>
        {
            Assert.InRange(g.Probability(size), 0, 1);
            Assert.Equal(Math.Exp(-size) * g.Probability(size), g.Probability(-size), (1e-14 * g.Probability(-size)) + 1e-320);
        });
        Assert.Equal(0, g.Probability(double.NegativeInfinity));
        Assert.Equal(g.Probability(1e300), g.Probability(double.PositiveInfinity));
        Assert.Equal(g.Probability(0), g.Probability(double.Epsilon), 1e-15);
        Assert.True(PluginCheck.Run(g).Passed);
    }

    // From the defining formulas in 400-digit arithmetic (mpmath).
    [Theory]
    [InlineData("{'type':'generalized-barker','r':2}", 0, 0.6666666666666666)]
    [InlineData("{'type':'generalized-barker','r':2}", 1e-17, 0.6666666666666666)]
    [InlineData("{'type':'generalized-barker','r':2}", -1e-09, 0.6666666663333334)]
    [InlineData("{'type':'generalized-barker','r':2}", 0.5, 0.8136762767741524)]
    [InlineData("{'type':'generalized-barker','r':2}", -700, 9.85967654375977e-305)]
    [InlineData("{'type':'generalized-barker','r':1.5}", 3, 0.9894382462910077)]
    [InlineData("{'type':'generalized-barker','r':1e+06}", 1e-07, 0.9999990491677572)]
    [InlineData("{'type':'generalized-barker','r':1e+06}", -1e-05, 0.9999899995959868)]
    [InlineData("{'type':'bedard','h':1}", 0, 0.6170750774519738)]
    [InlineData("{'type':'bedard','h':1}", -2, 0.13250357705642252)]
    [InlineData("{'type':'bedard','h':1}", 7.6, 0.9999999999999253)]
    [InlineData("{'type':'bedard','h':1}", -700, 9.85967654375977e-305)]
    [InlineData("{'type':'bedard','h':1e-06}", 0.001, 0.9999166428678747)]
    [InlineData("{'type':'bedard','h':400}", 0, 1.523970604832105e-23)]
    [InlineData("{'type':'bedard','h':400}", 150, 0.007208043437097168)]
    [InlineData("{'type':'bedard','h':2000}", 800, 4.3218260067307704e-06)]
    [InlineData("{'type':'bedard','h':2000}", -300, 1.2667048356026236e-185)]
    [InlineData("barker", -700, 9.85967654375977e-305)]
    [InlineData("barker", 0.25, 0.5621765008857981)]
    public void Values_match_high_precision_arithmetic(string plugin, double logRatio, double expected) =>
        Expect.Relative(expected, Lab.Plugin<IAcceptanceFunction>(plugin).Probability(logRatio), 2e-13);

    [Fact]
    public void Lazy_and_mixture_take_a_third_party_function()
    {
        var half = PluginChoice.Of(new FunctionOf(b => 0.5 * Math.Exp(Math.Min(0, b))));
        var result = Lab.Run(new ScalingExperiment
        {
            Acceptance = [new("lazy") { ["epsilon"] = 0.2, ["base"] = half }, new("mixture") { ["components"] = new[] { half, "metropolis" } }],
        });
        Assert.Equal(0.4, result.Optima[0].Efficiency, 1e-9);
        Assert.Equal(0.75, result.Optima[1].Efficiency, 1e-9);
    }
}
