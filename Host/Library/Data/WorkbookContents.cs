using System.Xml;

namespace Poise.Hosting.Data;

/// <summary>A workbook's sheets, and what their cells share: texts, formats and the calendar.</summary>
internal sealed class WorkbookContents
{
    private readonly WorkbookParts _parts;
    private readonly List<(string? Id, string Kind, string Part)> _links;
    private readonly bool _is1904;

    public WorkbookContents(WorkbookParts parts)
    {
        var main = parts.LinksOf("").Find(link => link.Kind == "officeDocument").Part ?? "xl/workbook.xml";
        (_parts, _links) = (parts, parts.LinksOf(main));
        foreach (var xml in parts.Elements(main))
        {
            if (xml is { Depth: 0, LocalName: not "workbook" })
            {
                throw new InvalidDataException($"it holds a {xml.LocalName}");
            }

            _is1904 |= xml is { Depth: 1, LocalName: "workbookPr" } && xml["date1904"] is "1" or "true" or "on";
            if (xml is { Depth: 2, LocalName: "sheet" })
            {
                var (name, isHidden) = (xml["name"] ?? "", xml["state"] is "hidden" or "veryHidden");

                // A sheet of macros has no part.
                if (LinkOf(xml) is { Length: > 0 } id)
                {
                    var part = _links.Find(link => link.Id == id).Part
                        ?? throw new InvalidDataException($"the sheet \"{name}\" is missing");
                    Sheets.Add(new(parts, part, Unicode.Compose(name), isHidden));
                }
            }
        }
    }

    public List<Sheet> Sheets { get; } = [];

    /// <param name="mark">The decimal mark to write numbers with.</param>
    public SheetCellWriter CellWriter(char mark)
    {
        var texts = Part("sharedStrings");
        var shared = _parts.Has(texts) ? _parts.Elements(texts).Where(xml => xml.LocalName == "si") : [];
        return new([.. shared.Select(SheetText.Read)], NumberFormats.Read(_parts, Part("styles")), _is1904, mark);
    }

    private static string? LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return null;
    }

    private string Part(string kind) => _links.Find(link => link.Kind == kind).Part ?? $"xl/{kind}.xml";
}
