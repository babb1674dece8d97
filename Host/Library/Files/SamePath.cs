namespace Poise.Hosting.Files;

/// <summary>
/// Whether two paths lead to one file, through links or in another letter case. The disk is asked about case, and not
/// the operating system: a Mac's volume may mind it, and a Linux mount may not.
/// </summary>
/// <param name="exists">Whether the disk finds a path.</param>
internal sealed class SamePath(Func<string, bool> exists) : IEqualityComparer<string>
{
    public static SamePath Comparer { get; } = new(Path.Exists);

    public bool Equals(string? x, string? y)
    {
        var (first, second) = (Real(x!), Real(y!));
        return first == second
            || (first.Equals(second, StringComparison.OrdinalIgnoreCase)
                && exists(first) && exists(second) && !AreListedApart(first, second));
    }

    public int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(Real(obj));

    private static string Real(string path) => FileAccessPolicy.RealPath(Path.GetFullPath(path));

    // Only a folder that minds case can list both spellings of a name.
    private static bool AreListedApart(string first, string second)
    {
        if (first == second || Path.GetDirectoryName(first) is not { } folder)
        {
            return false;
        }

        string[] names = [Path.GetFileName(first), Path.GetFileName(second)];
        var listed = names[0] != names[1] && Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        return listed.Select(Path.GetFileName).Count(name => names.Contains(name)) == names.Length
            || AreListedApart(folder, Path.GetDirectoryName(second)!);
    }
}
