namespace Poise.Hosting.Data;

/// <summary>A cell that is not empty, as it is stored. A formula has its saved result.</summary>
/// <param name="Row">From 0.</param>
/// <param name="Column">From 0.</param>
/// <param name="Type">Its <c>t</c> attribute.</param>
/// <param name="Style">Its <c>s</c> attribute.</param>
/// <param name="Value">Its text, its number, or the index of a shared text.</param>
internal readonly record struct SheetCell(int Row, int Column, string? Type, string? Style, string Value);
