namespace Poise.Tests.Scripts;

/// <summary>Scripts that do not end, or that take all the stack or the memory.</summary>
public sealed class RunawayTests : IDisposable
{
    private const string First = "var mu = Sample(\"mu\", Normal(0, 1));\n";

    private readonly ScriptFolder _folder = new();

    [Theory]
    [InlineData("Real F(int k) => k == 0 ? 0 : F(k + 1) + 1; AddLogDensity(F(1));")]
    [InlineData("void F() { F(); } F();")]
    [InlineData("Func<int, int> f = null; f = k => f(k) + 1; f(0);")]
    [InlineData("var n = new A().P; class A { public int P => P + 1; }")]
    public void An_endless_recursion_is_refused_with_its_line(string second)
    {
        var refusal = Assert.Throws<InputException>(() => Lab.Run(_folder.Experiment(First + second)));
        Expect.Mentions(refusal.Message, "m.csx, line 2", "nested too deeply");
    }

    [Fact]
    public async Task A_deep_recursion_that_ends_is_valid()
    {
        const string Deep = "double F(int k) => k == 0 ? 0 : F(k - 1) + 1; AddLogDensity(mu / F(200_000));";
        await Lab.Runner.ValidateAsync(_folder.Experiment(First + Deep));
    }

    [Fact]
    public void Every_form_of_function_and_loop_is_guarded_and_keeps_its_line()
    {
        const string Forms = """
            int Fail() => throw new Exception(); void Nothing() => Fail(); var cell = new int[1];
            ref int Cell() => ref cell[0]; async System.Threading.Tasks.Task Later() => await Later();
            Action act = () => Fail(); Func<int, Func<int, int>> curried = a => b => Math.Max(a, b);
            System.Linq.Expressions.Expression<Func<int, int>> tree = a => Math.Abs(a);
            for (var i = 0; i < 2; i++) foreach (var (a, b) in new[] { (1, 2) }) if (a > b) goto end; else continue;
            do Cell()++; while (cell[0] < 3); end: ;
            class A { int _x; A() => _x = 1; int X { get => _x; set => _x = value; } int this[int i] => i; }
            int F(int k) =>
                F(k) + new[] { k }.Sum(x => Math.Abs(x));
            F(0);
            """;
        var refusal = Assert.Throws<InputException>(() => Lab.Run(_folder.Experiment(First + Forms)));
        Expect.Mentions(refusal.Message, "m.csx, line 9", "nested too deeply");
    }

    [Theory]
    [InlineData("while (true) { try { for (;;); } catch (Exception) { } }")]
    [InlineData("again: goto again;")]
    public async Task An_endless_loop_shows_as_progress_and_stops_when_cancelled(string loop)
    {
        var stopped = _folder["stopped"];
        var script = $"try {{ {loop} }} finally {{ System.IO.File.WriteAllText(\"{Lab.Json(stopped)}\", \"\"); }}";
        using var cancellation = new CancellationTokenSource();
        var progress = new CancelsAt("Running m.csx", cancellation);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Lab.Runner.RunAsync(
            _folder.Experiment(First + script), new() { Progress = progress }, cancellation.Token));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(stopped), TimeSpan.FromMinutes(5)));
    }

    [Theory]
    [InlineData("var all = new double[200_000_000];")]
    [InlineData("var all = new List<double[]>(); while (true) all.Add(new double[1000]);")]
    public void A_script_out_of_memory_is_refused_with_its_line(string second)
    {
        _folder.Write("m.csx", First + second);
        var config = _folder.Write("m.json", """{"kind": "sample", "target": {"type": "model", "source": "m.csx"}}""");
        var exit = Shell.Run(Shell.PoisePath, ["validate", config], null, ("DOTNET_GCHeapHardLimit", "0x10000000"));
        Assert.True(exit.Code == 2, exit.Error);
        Expect.Mentions(exit.Error, "m.csx", "line 2", "ran out of memory");
    }

    [Fact]
    public void Advice_on_a_call_names_every_type()
    {
        const string Call = "Observe(new[] { 1 }, [1], null);";
        var refusal = Assert.Throws<InputException>(() => Lab.Run(_folder.Experiment(First + Call)));
        Expect.Mentions(refusal.Message, "Observe cannot take (int[], a list, null)", "(string name, Distribution");
    }

    public void Dispose() => _folder.Dispose();

    private sealed class CancelsAt(string stage, CancellationTokenSource cancellation) : IProgress<RunProgress>
    {
        public void Report(RunProgress value)
        {
            if (value.Stage == stage)
            {
                cancellation.Cancel();
            }
        }
    }
}
