using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Poise.Hosting.Data;

/// <summary>Text as a workbook stores it: perhaps in runs of different fonts, and with escaped characters.</summary>
internal static partial class SheetText
{
    /// <summary>Reads a cell or a shared string to its end, leaving out a formula and any phonetic guide.</summary>
    public static string Read(XmlReader xml)
    {
        var (depth, first) = (xml.Depth, "");
        StringBuilder? runs = null;
        bool isValue = false, isGuide = false;
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                var opens = xml is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
                isGuide = xml.LocalName == "rPh" ? opens : isGuide;
                isValue = opens && !isGuide && xml.LocalName is "v" or "t";

                // A cell may have both an inline text and a value that repeats it.
                (first, runs) = xml.LocalName == "is" && opens ? ("", null) : (first, runs);
            }
            else if (isValue && xml.NodeType != XmlNodeType.Comment)
            {
                runs = first.Length == 0 ? null : (runs ?? new(first)).Append(xml.Value);
                first = first.Length == 0 ? xml.Value : first;
            }
        }

        var text = runs?.ToString() ?? first;
        return text.Contains('_', StringComparison.Ordinal)
            ? Escape().Replace(text, match => $"{(char)Convert.ToInt32(match.Groups[1].Value, 16)}")
            : text;
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
