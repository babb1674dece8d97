namespace Poise.Tests.Scripts;

public sealed class MistakeTests : IDisposable
{
    private const string First = "var mu = Sample(\"mu\", Normal(0, 1));\n";
    private const string Rows = "x,count,gap,g\n1,2,0.5,a\n2,-1,,b\n3,0,1,a\n";

    private readonly ScriptFolder _folder = new();

    [Theory]
    [InlineData("var s = Exp(mu)\nvar t = s;", "a ; is missing")]
    [InlineData("Data[\"x\"] ~ Normal(mu, 1);", "a script has no ~")]
    [InlineData("# the likelihood", "a comment begins with //")]
    [InlineData("var x = Data['count'];", "double quotes")]
    [InlineData("var s = Exp(mu;", ") expected")]
    [InlineData("#r \"other.dll\"", "#r")]
    [InlineData("if (mu > 0) { AddLogDensity(-mu); }", "Write Where(condition, a, b)")]
    [InlineData("var s = mu > 0 && mu < 1 ? mu : 0;", "Write Where(condition, a, b)")]
    [InlineData("var s = Math.Exp(mu);", "Write Exp(...) without Math")]
    [InlineData("var s = mu ^ 2;", "^ is not a power")]
    [InlineData("var s = Pow(mu, 1 / 2);", "1 / 2 divides whole numbers")]
    [InlineData("for (var i = 0; i < 3; i++) { AddLogDensity(mu * (i / 3)); }", "i / 3 divides whole numbers")]
    [InlineData("var s = Sample(\"s\", HalfNormal(10 ^ 2));", "10 ^ 2 is not a power")]
    [InlineData("var total = 0.0; total += mu;", "Declare the variable as Real")]
    [InlineData("var s = Sample(\"s\", half_normal(1));", "Did you mean HalfNormal?")]
    [InlineData("var s = Sample(\"s\", Normal(0));", "It takes (Real mean, Real sd)")]
    [InlineData("s = Exp(mu);", "Begin with var s")]
    [InlineData("Observe(\"x\", Normal(mu, 1), x);", "Data[\"x\"]")]
    [InlineData("var s = mu * n; var n = 2;", "n is used above the line that declares it")]
    [InlineData("Observe(\"y\", Poisson(Exp(mu)), Data[\"cuont\"]);", "Did you mean \"count\"?")]
    [InlineData("var s = Sample(\"b\", Normal(0, 1), 2) + Data[\"x\"];", "unequal lengths, 2 and 3")]
    [InlineData("Observe(\"y\", Poisson(Exp(mu)), Data[\"count\"]);", "-1")]
    [InlineData("var b = Sample(\"b\", Normal(0, 1), -2);", "A count must be a whole number, 0 or more")]
    [InlineData("Observe(\"y\", Normal(mu, 1), Data[\"gap\"]);", "missing value in row 2 (d.csv, line 3)")]
    [InlineData("var again = Sample(\"mu\", Normal(0, 1));", "\"mu\"")]
    [InlineData("Observe(\"y\", Normal(mu, -Exp(mu)), Data[\"x\"]);", "\"y\"")]
    [InlineData("var b = Sample(\"b\", Normal(0, 1), 2e9);", "too large")]
    [InlineData("var b = new[] { mu }[1];", "index is out of range")]
    public void A_mistake_has_its_file_and_line_and_no_stack_trace(string second, string words)
    {
        var refusal = Assert.Throws<InputException>(() => Lab.Run(_folder.Experiment(First + second, Rows)));
        Expect.Mentions(refusal.Message, "m.csx, line 2", words);
        Assert.DoesNotContain(" at Poise", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Types_and_methods_may_stand_anywhere_and_keep_their_lines()
    {
        const string Script = """
            using System.Text;
            static class Curves
            {
                public static Real Last(Vector v) => v[v.Length];
            }
            var b = Sample("b", Normal(0, 1), 4 / 2);
            Real Middle(Vector v) => v[v.Length / 2] * (int)(7 / 2);
            Report("r", Middle(b) + Curves.Last(b));    // no line break follows
            """;
        var refusal = Assert.Throws<InputException>(() => Lab.Run(_folder.Experiment(Script)));
        Expect.Mentions(refusal.Message, "m.csx, line 4");
        var result = Lab.Run(_folder.Experiment(Script.Replace("v[v.Length]", "v[0]", StringComparison.Ordinal)));
        Expect.Moments(result, "r", mean: 0, deviation: Math.Sqrt(10));
    }

    public void Dispose() => _folder.Dispose();
}
