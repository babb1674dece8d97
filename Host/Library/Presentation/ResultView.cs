namespace Poise.Hosting.Presentation;

/// <summary>What is shown of a result. The files, the report and the console are all made from this.</summary>
internal sealed record ResultView
{
    /// <summary>What the report opens with, before its diagnostics. Without any it opens with the figures.</summary>
    public IEnumerable<Section> Answer { get; init; } = [];

    /// <summary>Their names and columns are what scripts depend on: see docs/formats.md.</summary>
    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>The tables as people are shown them.</summary>
    public IEnumerable<Table> ShownTables =>
        Tables.Where(table => !table.IsBulk).Select(table => table.Digest ?? table);

    /// <summary>The numbers that belong to no table, in a sentence.</summary>
    public string? Aside { get; init; }

    /// <summary>Enumerated only when files are written.</summary>
    public IEnumerable<Figure> Figures { get; init; } = [];

    /// <summary>What the figures leave out.</summary>
    public string? FiguresNote { get; init; }

    /// <summary>The kind's own members of <c>results.json</c>.</summary>
    public IEnumerable<(string Key, JsonNode? Value)> Keys { get; init; } = [];
}
