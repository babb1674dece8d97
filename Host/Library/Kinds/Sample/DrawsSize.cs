using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The room that a sample's draws take on disk: as doubles in the checkpoints, and again as text.</summary>
/// <param name="outline">The sample.</param>
/// <param name="chains">How many of its chains a folder holds.</param>
/// <param name="writesCsv">False for a shard.</param>
internal sealed class DrawsSize(SampleOutline outline, int chains, bool writesCsv)
{
    private const double Gigabyte = 1e9;

    // A number of 16 or 17 digits with its point, its comma and every second time a sign; and a row's three counters.
    private const double TextPerValue = 19.6, TextPerRow = 14;

    private const string Advice = "To write less, raise \"thin\" or set \"saveDraws\" to false.";

    public double Bytes
    {
        get
        {
            var (rows, width) = (outline.Iterations / outline.Thin, outline.LeadingValues + outline.Variables.Count);
            var perRow = (sizeof(double) * width) + (writesCsv ? TextPerRow + (TextPerValue * width) : 0);
            return outline.SavesDraws ? perRow * rows * chains : 0;
        }
    }

    public string? Announcement => Bytes >= Gigabyte
        ? $"The draws will take about {InWords(Bytes)} in the results folder. {Advice}"
        : null;

    /// <summary>The free bytes where a file or folder is or will be; null if the system does not tell.</summary>
    private static double? FreeAt(string path)
    {
        try
        {
            var folder = new DirectoryInfo(path);
            while (folder is { Exists: false, Parent: { } parent })
            {
                folder = parent;
            }

            // Some network and virtual file systems report a size of zero.
            return new DriveInfo(folder.FullName) is { TotalSize: > 0 } drive ? drive.AvailableFreeSpace : null;
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Why the draws do not fit; null if they do.</summary>
    /// <param name="spools">The chains' files of draws, whose present bytes are kept or replaced.</param>
    public string? Shortage(IReadOnlyList<string> spools)
    {
        var needed = Bytes - spools.Select(path => new FileInfo(path)).Sum(file => file.Exists ? file.Length : 0);
        return needed > 0 && FreeAt(spools[0]) is { } free && free < needed
            ? $"the draws need about {InWords(needed)}, and the results folder's disk has {InWords(free)} free. "
                + $"Make room, or choose another folder. {Advice}"
            : null;
    }

    private static string InWords(double bytes) => bytes switch
    {
        >= 100 * Gigabyte => $"{Count(bytes / Gigabyte)} GB",
        >= Gigabyte => $"{Fixed(bytes / Gigabyte, 1)} GB",
        _ => $"{Count(bytes / 1e6)} MB",
    };
}
