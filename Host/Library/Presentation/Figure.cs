namespace Poise.Hosting.Presentation;

/// <summary>A plot of a result, drawn when it is first asked for.</summary>
/// <param name="name">Its file's name without the extension. It never holds users' text.</param>
/// <param name="section">The heading that it stands under.</param>
/// <param name="caption">What it shows.</param>
/// <param name="draw">Draws it.</param>
internal sealed class Figure(string name, string section, string caption, Func<IPlot> draw)
{
    private readonly Lazy<string> _svg = new(() => draw().ToSvg());

    public string Name => name;

    public string Section => section;

    public string Caption => caption;

    /// <summary>True for one of a row of small plots.</summary>
    public bool IsSmall { get; init; }

    public string Svg => _svg.Value;
}
