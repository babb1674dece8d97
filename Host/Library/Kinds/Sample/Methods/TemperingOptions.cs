using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary>Runs hotter copies of each chain and swaps their states, so that it crosses between modes.</summary>
public sealed record TemperingOptions
{
    /// <summary>Whether to temper; what <c>"tempering": true</c> sets.</summary>
    [Option("Whether to temper.", Shorthand = true)]
    public bool Enabled { get; init; } = true;

    /// <summary>The temperatures on the way to the wide reference, the target's included. By default 4 + 4√d.</summary>
    [Option(
        "The temperatures on the way to the wide reference, the target's included. By default 4 + 4√d.",
        Minimum = 2,
        Maximum = 2000)]
    [SettledByPlan]
    public int? Rungs { get; init; }
}
