using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;

namespace Poise.Hosting.Data;

/// <summary>
/// The XML files in a workbook's archive, and the links between them. Elements are known by their local names, since
/// Strict and ordinary workbooks differ in their namespaces.
/// </summary>
internal sealed class WorkbookParts(ZipArchive archive)
{
    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, CheckCharacters = false };

    private readonly HashSet<ZipArchiveEntry> _checked = [];

    public bool Has(string part) => Find(part) is not null;

    /// <summary>A reader at each start tag of a part in turn. The caller may read on to that element's end.</summary>
    /// <exception cref="InvalidDataException">The part is missing or damaged.</exception>
    public IEnumerable<XmlReader> Elements(string part)
    {
        var entry = Find(part) ?? throw new InvalidDataException($"it has no part {part}");
        if (_checked.Add(entry))
        {
            Check(entry);
        }

        using var xml = XmlReader.Create(entry.Open(), Settings);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    /// <summary>What a part refers to, or with the empty name what the archive does.</summary>
    public List<(string? Id, string Kind, string Part)> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        return
        [
            .. from xml in Has(list) ? Elements(list) : []
               where xml.LocalName == "Relationship"
               select (xml["Id"], (xml["Type"] ?? "").Split('/')[^1], Resolve(folder, xml["Target"] ?? "")),
        ];
    }

    private static string Resolve(string folder, string target)
    {
        List<string> steps = [];
        foreach (var step in (target is ['/' or '\\', ..] ? target : folder + target).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    // ZipArchive does not, and a changed digit is still good XML.
    private static void Check(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var crc = new Crc32();
        crc.Append(stream);
        if (crc.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException($"{entry.FullName} fails its checksum");
        }
    }

    private ZipArchiveEntry? Find(string part) => archive.GetEntry(part) ?? archive.Entries.FirstOrDefault(
        entry => Resolve("", entry.FullName).Equals(part, StringComparison.OrdinalIgnoreCase));
}
