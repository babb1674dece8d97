using System.Globalization;
using System.Text.RegularExpressions;

namespace Poise.Hosting.Data;

/// <summary>What a cell's format says that its number is.</summary>
internal enum NumberMeaning
{
    Number,
    Date,
    Time,
    Duration,
}

/// <summary>A spreadsheet stores dates and times as numbers of days, which only their formats tell apart.</summary>
internal static partial class NumberFormats
{
    /// <summary>The meaning of each style that a cell can name.</summary>
    public static List<NumberMeaning> Read(WorkbookParts parts, string styles)
    {
        Dictionary<int, string> codes = [];
        List<int> formats = [];
        var section = "";
        foreach (var xml in parts.Has(styles) ? parts.Elements(styles) : [])
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            int Id() => int.Parse(xml["numFmtId"] ?? "0", CultureInfo.InvariantCulture);
            if ((section, xml.LocalName) is ("numFmts", "numFmt"))
            {
                codes[Id()] = xml["formatCode"] ?? "";
            }
            else if ((section, xml.LocalName) is ("cellXfs", "xf"))
            {
                formats.Add(Id());
            }
        }

        return formats.ConvertAll(id => codes.TryGetValue(id, out var code) ? OfCode(code) : OfBuiltIn(id));
    }

    // From 27 to 36 and from 50 on they are East Asian and Thai.
    private static NumberMeaning OfBuiltIn(int id) => id switch
    {
        46 or 79 => NumberMeaning.Duration,
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => NumberMeaning.Time,
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => NumberMeaning.Date,
        _ => NumberMeaning.Number,
    };

    private static NumberMeaning OfCode(string code)
    {
        var fields = Decoration().Replace(code.ToLowerInvariant(), "").Split(';')[0];
        bool Has(string letters) => fields.AsSpan().ContainsAny(letters);
        return Has("0#?") ? NumberMeaning.Number
            : Has("[") ? NumberMeaning.Duration
            : Has("yd") ? NumberMeaning.Date
            : Has("hs") ? NumberMeaning.Time
            : Has("m") ? NumberMeaning.Date
            : NumberMeaning.Number;
    }

    // Literal text, padding, colours, conditions and locales, the default's names, and fractions of a second.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?!(h+|m+|s+)\])[^\]]*\]|general|standard|(?<=s\]?)[.,]0+")]
    private static partial Regex Decoration();
}
