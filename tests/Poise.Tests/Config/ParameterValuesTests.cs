namespace Poise.Tests.Config;

public sealed class ParameterValuesTests
{
    private static readonly string[] Names = ["z[1]", "z[2]", "zeta", "m[1,1]", "m[a,b]", "b", "b[1]"];

    [Fact]
    public void A_vectors_name_sets_its_elements_and_an_exact_name_wins() => Assert.Equal(
        [0, 5, 9, 2, 2, 3, 9], Resolve(new() { ["z[2]"] = 5, ["z"] = 0, ["m"] = 2, ["b"] = 3, ["*"] = 9 }));

    [Theory]
    [InlineData("z[3]")]
    [InlineData("m[1")]
    [InlineData("zet")]
    public void A_name_of_nothing_is_refused(string name) => Expect.Mentions(
        Assert.Throws<InputException>(() => Resolve(new() { [name] = 0 })).Message, $"no parameter \"{name}\"");

    private static double[] Resolve(Dictionary<string, double> byName) =>
        new ParameterValues(byName).Resolve(Names, double.NaN, "initial");
}
