namespace Poise.Plugins.Targets;

/// <summary>The sizes past which the built-in targets refuse, before allocating. docs/limits.md lists them.</summary>
internal static class TargetLimits
{
    public const int Dimension = 100_000;
}
