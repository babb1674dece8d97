namespace Poise.Tests.Discovery;

public sealed class HintTests
{
    [Fact]
    public void An_unknown_plugin_may_be_a_forgotten_folder_or_a_forgotten_attribute()
    {
        using var scratch = new Scratch();
        Compiler.Build(
            scratch["plugins/Mine.dll"],
            "public class Half : Poise.IAcceptanceFunction { public double Probability(double logRatio) => 0.5; }",
            Compiler.Contracts);
        const string Config = "{'kind':'sample','target':'gaussian','acceptance':'half'}";
        var folder = $"plugins={scratch["plugins"]}";
        Expect.Mentions(Lab.Refusal(Config), "unknown plugin", "--plugins");
        Expect.Mentions(Lab.Refusal(Config, folder), "class Half in Mine.dll", "[AcceptanceFunction(\"half\")]");
        Assert.DoesNotContain(
            "Mine.dll", Lab.Refusal(Config, folder, "acceptance=barker", "target=mine"), StringComparison.Ordinal);
    }
}
