namespace Poise.Hosting.Presentation;

/// <summary>A part of a report. Its members are shown in the order in which they stand here.</summary>
internal sealed record Section(string Title)
{
    /// <summary>How to read it.</summary>
    public string? Lead { get; init; }

    /// <summary>Facts, as a list.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>For the page alone: no file is written of it.</summary>
    public Table? Table { get; init; }

    /// <summary>True for one that shows only its title until it is opened.</summary>
    public bool IsFolded { get; init; }
}
