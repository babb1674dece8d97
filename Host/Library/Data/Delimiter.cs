namespace Poise.Hosting.Data;

/// <summary>What stands between cells.</summary>
/// <param name="Character">The character.</param>
/// <param name="Repeats">Whether a run of them counts as one, as in columns aligned by spaces.</param>
internal sealed record Delimiter(char Character, bool Repeats = false)
{
    /// <summary>For a file of one column. Sep needs a printable character, and tables hardly hold this one.</summary>
    public static Delimiter None { get; } = new('~');

    public static Delimiter Spaces { get; } = new(' ', Repeats: true);
}
