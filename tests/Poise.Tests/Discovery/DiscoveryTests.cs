namespace Poise.Tests.Discovery;

/// <summary>Real DLLs, found by the built executable.</summary>
public sealed class DiscoveryTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void The_smallest_plugin_is_listed_analysed_and_sampled_beside_copies_of_our_DLLs()
    {
        Compiler.ScaledMetropolis(_scratch["plugins/Half.dll"], "half-metropolis", "0.5");
        foreach (var file in ((string[])["Poise.Framework", "Poise.Host", "Poise.Plugins.Acceptance", "poise", "System.Composition.AttributedModel", "MathNet.Numerics"]).Select(name => $"{name}.dll"))
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, file), _scratch[$"plugins/{file}"]);
        }

        var listing = Shell.Poise("plugins", "--plugins", _scratch["plugins"]).Succeeded();
        Assert.Equal((true, ""), (listing.Output.Contains("half-metropolis", StringComparison.Ordinal), listing.Error));
        Expect.Mentions(Shell.Poise("optimal", "half-metropolis", "--plugins", _scratch["plugins"]).Succeeded().Output, "0.1169", "2.381");

        var config = _scratch.Write("run.json", """{ "kind": "sample", "seed": 1, "plugins": ["plugins"], "target": { "type": "gaussian", "dimension": 3 }, "acceptance": "half-metropolis" }""");
        Shell.Poise("run", config, "--out", _scratch["out"], "--plugins", _scratch["plugins"]).Succeeded();
        Assert.Equal(0.314963 / 2, Lab.Rows(_scratch["out/chains.csv"]).Average(row => row.Number("acceptance_rate")), 0.02);

        Compiler.ScaledMetropolis(_scratch["plugins/Half.dll"], "half-metropolis", "0.4");
        var resumed = Shell.Poise("run", config, "--out", _scratch["out"], "--resume");
        Assert.Equal(2, resumed.Code);
        Expect.Mentions(resumed.Error, "plugin \"half-metropolis\" has changed");
    }

    [Fact]
    public void Two_plugins_use_different_versions_of_one_dependency()
    {
        Compiler.ScaledMetropolis(_scratch["plugins/a/A.dll"], "a", "Shared.Factor", Dependency("plugins/a", version: 1, "0.25"));
        Compiler.ScaledMetropolis(_scratch["plugins/b/B.dll"], "b", "Shared.Factor", Dependency("plugins/b", version: 2, "0.75"));
        var result = Lab.Run<ScalingResult>($"{{'kind':'scaling','plugins':'{Lab.Json(_scratch["plugins"])}','acceptance':['a','b']}}");
        Assert.Equal([0.25, 0.75], result.Optima.Select(optimum => Math.Round(optimum.Efficiency, 9)));
    }

    [Fact]
    public void Broken_DLLs_are_named_and_the_rest_load()
    {
        Compiler.ScaledMetropolis(_scratch["plugins/Good.dll"], "good", "1");
        _scratch.Write("plugins/Junk.dll", "This is not a DLL, though it is long enough to have a header.");
        File.WriteAllBytes(_scratch["plugins/Zeros.dll"], new byte[4096]);
        Compiler.ScaledMetropolis(_scratch["plugins/Lonely.dll"], "lonely", "Shared.Factor", Dependency("elsewhere", version: 1, "1"));
        var future = Compiler.Build(_scratch["future/Poise.Framework.dll"], """[assembly: System.Reflection.AssemblyVersion("9.0.0")] public interface IFuture;""");
        Compiler.Build(_scratch["plugins/Newer.dll"], "public class Newer : IFuture;", future);
        Compiler.Build(_scratch["plugins/Mislabelled.dll"], """[Poise.Target("not-one")] public class NotOne;""", Compiler.Contracts);
        Compiler.Build(
            _scratch["plugins/Throws.dll"],
            """[Poise.Proposal("throws")] public class Throws : Poise.IRandomWalk { public Throws() => throw new Exception("no licence"); }""",
            Compiler.Contracts);

        var exit = Shell.Poise("plugins", "--plugins", _scratch["plugins"]).Succeeded();
        Assert.Contains("good ", exit.Output, StringComparison.Ordinal);
        Expect.Mentions(
            exit.Error,
            "Junk.dll: it is not a .NET assembly",
            "Zeros.dll",
            "Lonely.dll: it needs Shared",
            "Newer.dll: it needs Poise.Framework 9.0.0",
            "Mislabelled.dll",
            "no licence");
    }

    [Fact]
    public void Two_plugins_with_one_name_are_an_error_that_names_both_files()
    {
        string[] files =
        [
            Compiler.ScaledMetropolis(_scratch["plugins/One.dll"], "twin", "1"),
            Compiler.ScaledMetropolis(_scratch["plugins/Two.dll"], "twin", "0.5"),
        ];
        var exit = Shell.Poise("optimal", "barker", "--plugins", _scratch["plugins"]);
        Assert.Equal(2, exit.Code);
        Expect.Mentions(exit.Error, ["\"twin\"", .. files]);
    }

    [Fact]
    public void Options_are_declared_once_for_binding_help_schema_and_checks()
    {
        Compiler.Build(
            _scratch["plugins/Damped.dll"],
            """
            [Poise.AcceptanceFunction("damped")]
            public sealed class Damped : Poise.IAcceptanceFunction
            {
                [Poise.Option("How much is kept.", Above = 0, Maximum = 2)] public double KeptShare { get; init; } = 0.5;
                public double Probability(double logRatio) => KeptShare * Math.Exp(Math.Min(0, logRatio));
            }
            """,
            Compiler.Contracts);
        Exit Poise(params string[] arguments) => Shell.Poise([.. arguments, "--plugins", _scratch["plugins"]]);
        Expect.Mentions(Poise("plugins", "damped").Output, "keptShare: a number > 0 and <= 2; default 0.5", "How much is kept.");
        Expect.Mentions(Poise("schema").Output, "\"keptShare\"", "How much is kept.");
        Expect.Mentions(Poise("optimal", "damped", "--set", "keptShare=3").Error, "keptShare: expected a number > 0 and <= 2");
        Assert.Equal((0, 1), (Poise("check", "damped").Code, Poise("check", "damped", "--set", "keptShare=1.5").Code));
    }

    public void Dispose() => _scratch.Dispose();

    private string Dependency(string folder, int version, string factor) => Compiler.Build(
        _scratch[$"{folder}/Shared.dll"],
        $$"""[assembly: System.Reflection.AssemblyVersion("{{version}}.0.0")] public static class Shared { public static double Factor => {{factor}}; }""");
}
