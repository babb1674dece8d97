namespace Poise.Tests.Scripts;

public sealed class VectorWidthTests : IDisposable
{
    // A matrix product, a gather, shared logarithms, pooled rows, a recursion and a small Cholesky factor.
    private const string Script = """
        var x = Data["x"];
        var b = Sample("b", Normal(0, 1), 3);
        var u = Sample("u", Normal(0, 1), Data.Groups("g"));
        Observe("y", BernoulliLogit(b[0] + b[1] * x + u[Data.Groups("g")]), Data["y"]);
        Observe("x", Normal(u[Data.Groups("g")], Exp(b[2])), x);
        Real state = 0;
        for (var t = 0; t < 40; t++)
        {
            state = 0.5 * LogSumExp(state, b[0] * x[t]);
        }

        AddLogDensity(-Square(state) - Sum(Square(Cholesky(Outer(b, b) + Identity(3)) * b)));
        """;

    private readonly ScriptFolder _folder = new();

    [Fact]
    public void A_script_gives_the_same_bytes_on_any_processor_and_threads()
    {
        var random = new RandomSource(1);
        var rows = Enumerable.Range(0, 1100)
            .Select(i => $"{Lab.Text(random.NextNormal())},{(random.NextUniform() < 0.4 ? 1 : 0)},g{i * 7 % 37}");
        _folder.Write("d.csv", $"x,y,g\n{string.Join('\n', rows)}\n");
        _folder.Write("m.csx", Script);
        var config = _folder.Write("poise.json", """
            {"kind":"sample","seed":1,"iterations":200,"target":{"type":"model","source":"m.csx","data":"d.csv"}}
            """);
        byte[] Draws(string name, string threads, params (string, string)[] environment)
        {
            string[] arguments = ["run", config, "--out", _folder[name], "--threads", threads];
            Shell.Run(Shell.PoisePath, arguments, environment: environment).Succeeded();
            return File.ReadAllBytes(_folder[$"{name}/draws.csv"]);
        }

        Assert.Equal(Draws("wide", "1"), Draws("narrow", "2", ("DOTNET_EnableAVX512", "0")));
    }

    public void Dispose() => _folder.Dispose();
}
