namespace Poise.Hosting.Data;

/// <summary>A record that is kept, to detect the layout by.</summary>
/// <param name="Line">Where it starts, counted from 1.</param>
/// <param name="LastLine">Where it ends.</param>
/// <param name="Text">The record as it is written.</param>
/// <param name="Cells">Its cells, trimmed.</param>
internal sealed record Record(int Line, int LastLine, string Text, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public bool StartsWithQuote => Text.StartsWith('"');

    /// <summary>Only looks so: a header or a row may start with # too.</summary>
    public bool LooksLikeComment => Text is ['#', ' ', ..] || (Text is ['#', ..] && (Cells.Length == 1 || IsSetting));

    /// <summary>As CmdStan's <c># thin = 1</c>.</summary>
    public bool IsSetting => Text.Contains('=');
}
