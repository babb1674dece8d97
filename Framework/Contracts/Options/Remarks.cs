namespace Poise;

/// <summary>
/// Collects what the user should be told. It reaches the console, <c>results.json</c> and the report.
/// </summary>
public sealed class Remarks
{
    private readonly List<string> _warnings = [];
    private readonly List<string> _notes = [];

    /// <summary>The warnings so far, each once.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The notes so far, each once.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Whether a warning speaks against the result itself, so that no verdict may call it sound.</summary>
    internal bool HasDoubts { get; set; }

    /// <summary>Why the chains failed, as a noun phrase, if a warning has named it. Others point to it.</summary>
    internal string? Cause { get; set; }

    /// <summary>Tells of something that may make the results mislead.</summary>
    public void Warn(string message) => AddOnce(_warnings, message);

    /// <summary>Tells of a choice made on the user's behalf.</summary>
    public void Note(string message) => AddOnce(_notes, message);

    /// <summary>Warns of something that speaks against the result itself.</summary>
    internal void Doubt(string message)
    {
        Warn(message);
        HasDoubts = true;
    }

    internal void Add(IEnumerable<string> warnings, IEnumerable<string> notes)
    {
        warnings.ToList().ForEach(Warn);
        notes.ToList().ForEach(Note);
    }

    private static void AddOnce(List<string> list, string message)
    {
        if (!list.Contains(message))
        {
            list.Add(message);
        }
    }
}
