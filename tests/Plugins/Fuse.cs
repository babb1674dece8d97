// Plugins for the tests of killed runs. KillTests compiles this file against today's contracts and .ci/released against
// the release's, so it may use only what the release has.
using System.IO;
using System.Runtime.InteropServices;
using System.Threading;
using Poise;

namespace TestPlugins;

/// <summary>
/// Counts calls, so that a run on one thread can be ended at an exact place. The process is killed at call number
/// <c>FUSE_KILL</c> and sent SIGTERM at <c>FUSE_TERM</c>. If it exits by itself, the count goes to the file
/// <c>FUSE_COUNT</c>.
/// </summary>
internal static class Fuse
{
    private const int SigTerm = 15;

    private static readonly long KillAt = Setting("FUSE_KILL"), TerminateAt = Setting("FUSE_TERM");
    private static long _calls;

    static Fuse()
    {
        if (Environment.GetEnvironmentVariable("FUSE_COUNT") is { } path)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => File.WriteAllText(path, $"{_calls}");
        }
    }

    public static void Burn()
    {
        var call = Interlocked.Increment(ref _calls);
        if (call == KillAt)
        {
            System.Diagnostics.Process.GetCurrentProcess().Kill();
            Thread.Sleep(Timeout.Infinite);
        }

        if (call == TerminateAt)
        {
            _ = Signal(Environment.ProcessId, SigTerm);
        }

        if (call >= TerminateAt)
        {
            // Another thread handles the signal. Until it has, the chain all but stands still.
            Thread.Sleep(5);
        }
    }

    private static long Setting(string name) =>
        long.TryParse(Environment.GetEnvironmentVariable(name), out var call) ? call : long.MaxValue;

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);
}

[Target("fused", Description = "b ~ Gamma(3, 1) and a ~ N(b, 1). Each evaluation burns the fuse.")]
public sealed class FusedTarget : IGradientTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } = ["a", new("b") { Lower = 0 }];

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, stackalloc double[2]);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        Fuse.Burn();
        var gap = point[0] - point[1];
        (gradient[0], gradient[1]) = (-gap, gap + (2 / point[1]) - 1);
        return (-gap * gap / 2) + (2 * Math.Log(point[1])) - point[1];
    }
}

[Proposal("fused-walk", Description = "A Gaussian step that burns the fuse, for use with a built-in target.")]
public sealed class FusedWalk : IProposal
{
    public double Propose(Move move)
    {
        Fuse.Burn();
        move.Displace(move.Noise, move.StepSize);
        return 0;
    }
}
