namespace Poise;

/// <summary>One thing wrong with the input.</summary>
/// <param name="Place">A JSON path, an option or a file; empty when the problem has no narrower place.</param>
/// <param name="Message">What is wrong and what to change.</param>
public sealed record Problem(string Place, string Message)
{
    /// <summary>The place, then the message.</summary>
    public override string ToString() => Place.Length == 0 ? Message : $"{Place}: {Message}";
}
