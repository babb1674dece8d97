using System.Runtime.Intrinsics.X86;

namespace Poise.Benchmarks;

/// <summary>How a process is run. A peer always has one core.</summary>
/// <param name="Name">For the output.</param>
/// <param name="Prefix">The words of the command before the program.</param>
internal sealed record Setup(string Name, string[] Prefix)
{
    public static Setup OneCore { get; } = new("one core", ["taskset", "-c", "0"]);

    public static Setup Avx2 { get; } = new("one core, AVX2", ["env", "DOTNET_EnableAVX512=0", .. OneCore.Prefix]);

    /// <summary>As a user runs it. Even with one thread the runtime then prepares code on a second core.</summary>
    public static Setup Unpinned { get; } = new("unpinned", []);

    /// <summary>For runs so long that their start does not count. Without AVX-512 the two would be the same.</summary>
    public static Setup[] Pinned => Avx512F.IsSupported ? [OneCore, Avx2] : [OneCore];

    public static Setup[] All => [.. Pinned, Unpinned];

    public Timing Run(string program, params string[] arguments) => Prefix is [var first, .. var rest]
        ? Bench.Run(first, [.. rest, program, .. arguments])
        : Bench.Run(program, arguments);

    /// <summary>A whole run of a config: start-up, warm-up, diagnostics, checkpoints and files included.</summary>
    public Timing Poise(string config, params string[] settings) =>
        Command(["run", $"configs/{config}.json"], settings);

    /// <summary>
    /// A command of the published executable, on one thread and into a new folder unless it says otherwise.
    /// </summary>
    /// <param name="words">The command and its arguments.</param>
    /// <param name="settings">Options as --name=value, and config values as key=value.</param>
    public Timing Command(string[] words, params string[] settings)
    {
        string Option(string name, string usual)
        {
            var given = Array.Find(settings, setting => setting.StartsWith($"{name}=", StringComparison.Ordinal));
            return given?[(name.Length + 1)..] ?? usual;
        }

        var folder = Option("--out", Bench.Results);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        var others = settings.Where(setting => setting.Split('=')[0] is not ("--out" or "--threads"))
            .Select(setting => setting.StartsWith('-') ? setting : $"--set={setting}");
        var threads = Option("--threads", "1");
        return Run(Bench.Executable, [.. words, "--quiet", "--out", folder, "--threads", threads, .. others]);
    }
}
