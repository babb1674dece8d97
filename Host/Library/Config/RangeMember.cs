namespace Poise.Hosting.Config;

/// <summary>One value of a plugin option that a config gave as a range.</summary>
internal sealed record RangeMember(string Plugin, string Option, double Value);
