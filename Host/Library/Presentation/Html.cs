using System.Text;
using static System.Net.WebUtility;

namespace Poise.Hosting.Presentation;

/// <summary>
/// Builds a page. Only tags and attributes that are constants go in as they are: every text is escaped.
/// </summary>
internal sealed class Html(string head)
{
    private readonly StringBuilder _text = new(head);

    /// <param name="tag">Its name, and after a space any attributes.</param>
    /// <param name="content">Adds what stands inside.</param>
    public void Element(string tag, Action content)
    {
        _text.Append('<').Append(tag).Append('>');
        content();
        _text.Append("</").Append(tag.Split(' ')[0]).Append(tag is "td" or "th" ? ">" : ">\n");
    }

    /// <summary>Adds nothing for no text.</summary>
    public void Element(string tag, string? text)
    {
        if (text is not null)
        {
            Element(tag, () => _text.Append(Escaped(text)));
        }
    }

    public void Lines(string tag, string text) =>
        Element(tag, () => _text.AppendJoin('\n', text.Split('\n').Select(Escaped)));

    /// <summary>A plot as an image, inside which nothing can run.</summary>
    public void Image(string svg, string description) => _text
        .Append("<img alt=\"").Append(Escaped(description)).Append("\" src=\"data:image/svg+xml;base64,")
        .Append(Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))).Append("\">");

    public override string ToString() => $"{_text}</html>\n";

    private static string Escaped(string text) => HtmlEncode(VisibleText.Of(text));
}
