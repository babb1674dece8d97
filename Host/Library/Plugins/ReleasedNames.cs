namespace Poise.Hosting.Plugins;

/// <summary>
/// The built-in plugins of Poise 1.0, whose names no other plugin may have. Any other name may already be a user's,
/// so a built-in plugin that came later gives way to it.
/// </summary>
internal static class ReleasedNames
{
    private static readonly string[] All =
    [
        "barker", "bedard", "generalized-barker", "lazy", "metropolis", "mixture",
        "die-coin", "flipped-portkey", "portkey", "two-coin",
        "barker-proposal", "hamiltonian", "langevin", "random-walk", "student-t-walk", "uniform-walk",
        "banana", "eight-schools", "funnel", "gaussian", "hidden", "linear-regression", "logistic-regression",
        "poisson-process", "poisson-regression", "product", "weibull-mixture",
    ];

    public static bool Include(string name) => All.Contains(name, StringComparer.OrdinalIgnoreCase);
}
