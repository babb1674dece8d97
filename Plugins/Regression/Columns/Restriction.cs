namespace Poise.Plugins.Regression.Columns;

/// <summary>What a function asks of its argument. It is checked once the rows to use are known.</summary>
/// <param name="Series">The argument.</param>
/// <param name="IsAllowed">Takes a number, or a level's index.</param>
/// <param name="Rule">What to tell the user otherwise.</param>
internal sealed record Restriction(Series Series, Func<double, bool> IsAllowed, string Rule);
